<?php
// The back end: php -S localhost:8000 examples/signup-form/server.php
require __DIR__ . '/rules.php';

$errors = validate($_POST);
http_response_code($errors ? 422 : 200);
header('Content-Type: application/json');
echo json_encode(['errors' => (object) $errors]);
