<?php
function share(int $amount, array $people): int {
    return intdiv($amount, count($people));
}

echo $undefined;
echo share(100, []);
