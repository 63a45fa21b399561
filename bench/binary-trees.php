<?php
// Allocation of small objects, and recursion through methods.
final class Tree {
    public function __construct(private ?Tree $left, private ?Tree $right) {}

    public static function ofDepth(int $depth): Tree {
        return $depth === 0 ? new Tree(null, null) : new Tree(self::ofDepth($depth - 1), self::ofDepth($depth - 1));
    }

    public function size(): int {
        return 1 + ($this->left?->size() ?? 0) + ($this->right?->size() ?? 0);
    }
}

$kept = Tree::ofDepth(16);
for ($depth = 4; $depth <= 16; $depth += 4) {
    $nodes = 0;
    for ($round = 1 << (20 - $depth); $round > 0; $round--) $nodes += Tree::ofDepth($depth)->size();
    echo "depth $depth: $nodes nodes\n";
}
echo $kept->size(), "\n";
