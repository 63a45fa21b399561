<?php
// $total is shared; $step is copied.
function counter(int $step) {
    $total = 0;
    return function () use ($step, &$total) {
        return $total += $step;
    };
}

$byTwo = counter(2);
$byTen = counter(10);
$byTwo();
echo "by two: ", $byTwo(), "\n";
echo "by ten: ", $byTen(), "\n";

var_dump($byTwo);
