<?php
// A variable captured by reference outlives its function; one captured by value is fixed.
function counter(int $step): Closure {
    $total = 0;
    return function () use ($step, &$total) { return $total += $step; };
}

$byTwo = counter(2);
$byTen = counter(10);
echo "counters: ", implode(' ', [$byTwo(), $byTwo(), $byTen(), $byTwo()]), "\n";

// A closure can call itself through a reference, and keeps its own statics.
$fibonacci = function (int $n) use (&$fibonacci): int {
    static $known = [0, 1];
    return $known[$n] ??= $fibonacci($n - 1) + $fibonacci($n - 2);
};
echo "fibonacci(90): {$fibonacci(90)}\n";

// Arrow functions capture by value, and built-ins become closures with (...).
$longerThan = fn(int $length) => fn(string $word) => strlen($word) > $length;
echo "closures make small things compose"
    |> (fn($text) => explode(' ', $text))
    |> (fn($words) => array_filter($words, $longerThan(5)))
    |> (fn($words) => array_map(ucfirst(...), $words))
    |> (fn($words) => implode(', ', $words) . "\n");

// Binding gives a closure an object's $this, and its private members.
final class Account {
    private int $balance = 100;
}

$withdraw = function (int $amount) { return $this->balance -= $amount; };
echo "balance: ", $withdraw->call(new Account(), 30), "\n";
