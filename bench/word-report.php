<?php
// The library at everyday work: regular expressions, maps, sorting, formatting and JSON.
mt_srand(11);
$syllables = ['ka', 'lo', 'mi', 'ren', 'su', 'ta', 'vo', 'zen', 'Ar', 'El'];
$text = '';
for ($word = 1; $word <= 100000; $word++) {
    for ($count = mt_rand(1, 4); $count > 0; $count--) $text .= $syllables[mt_rand(0, 9)];
    $text .= $word % 12 === 0 ? ".\n" : ' ';
}

for ($round = 0; $round < 15; $round++) {
    $words = [];
    foreach (explode("\n", $text) as $number => $line) {
        foreach (preg_split('/\W+/', strtolower($line), flags: PREG_SPLIT_NO_EMPTY) as $word) {
            $words[$word] ??= ['word' => $word, 'count' => 0, 'first' => $number];
            $words[$word]['count']++;
        }
    }
    usort($words, fn($a, $b) => $b['count'] <=> $a['count'] ?: strcmp($a['word'], $b['word']));
    $report = '';
    foreach (json_decode(json_encode($words), true) as $row) {
        $report .= sprintf("%-14s %6d %7.3f%%\n", ucfirst($row['word']), $row['first'], $row['count'] / 1000);
    }
}
echo count($words), ' ', md5($report), "\n";
