<?php
// Nested lists and a binary heap that is passed by reference.
function push(array &$heap, int $item): void {
    for ($at = count($heap); $at > 0 && $heap[$parent = ($at - 1) >> 1] > $item; $at = $parent) $heap[$at] = $heap[$parent];
    $heap[$at] = $item;
}

function pop(array &$heap): int {
    $least = $heap[0];
    $item = array_pop($heap);
    $size = count($heap);
    for ($at = 0; ($child = 2 * $at + 1) < $size; $at = $child) {
        if ($child + 1 < $size && $heap[$child + 1] < $heap[$child]) $child++;
        if ($heap[$child] >= $item) break;
        $heap[$at] = $heap[$child];
    }
    if ($size > 0) $heap[$at] = $item;
    return $least;
}

function farthest(array $edges, int $start): int {
    $nodes = count($edges);
    $distances = array_fill(0, $nodes, 1 << 30);
    $distances[$start] = 0;
    $heap = [$start];
    while ($heap) {
        $entry = pop($heap);
        $distance = intdiv($entry, $nodes);
        if ($distance > $distances[$entry % $nodes]) continue;
        foreach ($edges[$entry % $nodes] as [$to, $length]) {
            if ($distance + $length >= $distances[$to]) continue;
            $distances[$to] = $distance + $length;
            push($heap, $distances[$to] * $nodes + $to);
        }
    }
    return max($distances);
}

mt_srand(7);
$edges = [];
for ($node = 0; $node < 20000; $node++) {
    $edges[$node][] = [($node + 1) % 20000, 100];
    for ($edge = 0; $edge < 4; $edge++) $edges[$node][] = [mt_rand(0, 19999), mt_rand(1, 99)];
}
$total = 0;
for ($start = 0; $start < 40; $start++) $total += farthest($edges, $start);
echo $total, "\n";
