<?php
enum Tier: string {
    case Guest = 'guest';
    case Member = 'member';

    public function discount(): float {
        return match ($this) {
            self::Guest => 0.0,
            self::Member => 0.15,
        };
    }
}

$basket = ['tea' => 4.5, 'scones' => 7.25, 'jam' => 3];
foreach (Tier::cases() as $tier) {
    $total = array_sum($basket) * (1 - $tier->discount());
    printf("%-7s %6.2f\n", $tier->name, $total);
}
