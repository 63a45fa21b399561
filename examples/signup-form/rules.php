<?php
// The one copy of the rules: the browser imports this file, and server.php requires it.

/**
 * @param array<string, string> $form
 * @return array<string, string> A message for each field that is wrong.
 */
function validate(array $form): array {
    $atLeast = fn(int $length, string $message) => fn(string $value) => mb_strlen(trim($value)) < $length ? $message : null;
    $rules = [
        'name' => $atLeast(2, 'Enter your name.'),
        'email' => fn(string $value) => filter_var($value, FILTER_VALIDATE_EMAIL) ? null : 'Enter an address such as name@example.com.',
        'password' => $atLeast(10, 'Use at least 10 characters.'),
    ];
    $errors = [];
    foreach ($rules as $field => $rule) {
        $value = $form[$field] ?? '';
        $errors[$field] = $rule(is_string($value) ? $value : '');
    }
    return array_filter($errors);
}
