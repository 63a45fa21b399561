<?php
interface Priced { function cents(): int; }
enum Size: string { case Small = 's'; case Large = 'l'; }
abstract class Line implements Priced {
    const UNITS = ['kg', 'piece'];
    protected static int $made = 0;
    function __construct(protected readonly string $name, public array $tags = []) { self::$made++; }
    static function made(): int { return static::$made; }
}
final class Item extends Line {
    function __construct(string $name, private float $price) { parent::__construct($name); }
    function cents(): int { return (int) round($this->price * 100); }
    function tag(string ...$tags): static { foreach ($tags as $tag) $this->tags[$tag] = self::UNITS[1]; return $this; }
}
function pairs(iterable $items): Generator { foreach ($items as $key => $item) yield "k$key" => $item; yield from [7]; }
function swap(array &$list, int $from, int $to): void { [$list[$from], $list[$to]] = [$list[$to], $list[$from]]; }
function counter(int $step) { $total = 0; return function () use ($step, &$total) { return $total += $step; }; }
function squares(int $count): array { $list = []; for ($i = 0; $i < $count; $i++) $list[] = $i * $i; return $list; }

$item = (new Item('tea', 2.5))->tag('hot', 'green');
$list = $copy = squares(4);
swap($list, 0, 3);
for ($i = 0, $sum = 0; $i < 4; $i++) $sum += $list[$i] * $copy[$i];
$next = counter(2);
$next();
$row = ['size' => Size::from('l'), 'sum' => $sum];
$row['next'] = $next();
echo json_encode([$row, $list, $copy, $item->tags, $item->cents(), Line::made(), $item instanceof Priced]), "\n";
foreach (pairs([1, 2]) as $key => $value) echo "$key=$value ";
try { swap($list, 'x', 1); } catch (TypeError $error) { echo $error->getLine(), ' ', $error->getTrace()[0]['function'], "\n"; }
