import { validate } from './rules.php';

const form = document.querySelector('form');
const inputs = [...form.querySelectorAll('input')];
const result = document.getElementById('result');
/** A field is not told off before the user has been in it. */
const visited = new Set();

function show(errors) {
  for (const input of visited) {
    input.setAttribute('aria-invalid', input.name in errors);
    document.getElementById(`${input.name}-error`).textContent = errors[input.name] ?? '';
  }
  return Object.keys(errors).length === 0;
}

function check() {
  return show(validate(Object.fromEntries(new FormData(form))));
}

form.addEventListener('input', check);
for (const input of inputs) {
  input.addEventListener('blur', () => {
    visited.add(input);
    check();
  });
}

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  for (const input of inputs) visited.add(input);
  result.textContent = '';
  if (!check()) return form.querySelector('[aria-invalid="true"]').focus();
  try {
    const response = await fetch('/signup', {
      method: 'POST',
      body: new URLSearchParams(new FormData(form)),
    });
    const { errors } = await response.json();
    result.textContent = show(errors) ? 'The server agrees. Welcome!' : 'The server found a problem.';
  } catch {
    result.textContent = 'The server could not be reached.';
  }
});
