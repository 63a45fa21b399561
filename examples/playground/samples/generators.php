<?php
function fibonacci(): Generator {
    for ([$a, $b] = [0, 1]; ; [$a, $b] = [$b, $a + $b]) yield $a;
}

// Integers have 64 bits, and then overflow to floats.
foreach (fibonacci() as $index => $number) {
    if ($index >= 90) var_dump($number);
    if ($index === 94) break;
}
