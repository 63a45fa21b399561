<?php
// Closures that make and call closures: an arithmetic parser.
function oneOf(string $characters): Closure {
    return fn(string $text, int $at) =>
        $at < strlen($text) && str_contains($characters, $text[$at]) ? [$text[$at], $at + 1] : null;
}

function then(Closure $parser, Closure $next): Closure {
    return function (string $text, int $at) use ($parser, $next) {
        $result = $parser($text, $at);
        return $result === null ? null : $next($result[0])($text, $result[1]);
    };
}

function giving(mixed $value): Closure {
    return fn(string $text, int $at) => [$value, $at];
}

function either(Closure $first, Closure $second): Closure {
    return fn(string $text, int $at) => $first($text, $at) ?? $second($text, $at);
}

function chain(Closure $operand, string $operator, Closure $combine): Closure {
    $rest = function (int $left) use ($operand, $operator, $combine, &$rest) {
        $more = then(oneOf($operator), fn() => then($operand, fn(int $right) => $rest($combine($left, $right))));
        return either($more, giving($left));
    };
    return then($operand, $rest);
}

$digit = then(oneOf('0123456789'), fn(string $digit) => giving((int) $digit));
$group = then(oneOf('('), function () use (&$sum) {
    return then($sum, fn(int $value) => then(oneOf(')'), fn() => giving($value)));
});
$product = chain(either($digit, $group), '*', fn(int $a, int $b) => $a * $b % 1000003);
$sum = chain($product, '+', fn(int $a, int $b) => $a + $b);

$total = 0;
for ($round = 0; $round < 30000; $round++) $total += $sum('(1+' . $round % 10 . ')*(3+4*(5+6))+7*8*(9+(2*3))', 0)[0];
echo $total, "\n";
