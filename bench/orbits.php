<?php
// Float arithmetic on the properties of objects.
final class Body {
    public float $vx = 0.0;

    public function __construct(public float $mass, public float $x, public float $y, public float $vy) {}
}

function advance(array $bodies, float $time): void {
    foreach ($bodies as $body) {
        foreach ($bodies as $other) {
            if ($other === $body) continue;
            $dx = $other->x - $body->x;
            $dy = $other->y - $body->y;
            $square = $dx * $dx + $dy * $dy;
            $pull = $other->mass * $time / ($square * sqrt($square));
            $body->vx += $dx * $pull;
            $body->vy += $dy * $pull;
        }
    }
    foreach ($bodies as $body) {
        $body->x += $body->vx * $time;
        $body->y += $body->vy * $time;
    }
}

$bodies = [new Body(1000, 0, 0, 0)];
foreach ([5, 9, 14, 22] as $radius) $bodies[] = new Body(0.5, $radius, 0, sqrt(1000 / $radius));
for ($step = 0; $step < 300000; $step++) advance($bodies, 0.001);
foreach ($bodies as $body) printf("%.6f %.6f\n", $body->x, $body->y);
