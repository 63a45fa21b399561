<?php
// Runs each program whose path comes on standard input, in an empty global scope, and marks the end of its output.

function nextProgram(): string
{
    foreach (array_keys($GLOBALS) as $name) {
        unset($GLOBALS[$name]);
    }
    $line = fgets(STDIN);
    if ($line === false) {
        exit;
    }
    set_time_limit(2);
    ob_start();
    return rtrim($line, "\n");
}

while (true) {
    try {
        require nextProgram();
    } catch (CompileError) {
        exit(255);
    } catch (Throwable $uncaught) {
        get_exception_handler()($uncaught);
    }
    echo ob_get_clean(), "\0end of program\0";
}
