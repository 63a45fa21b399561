import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as vite from 'vite';
import { describe, expect, test } from 'vitest';
import { compile, run } from '../dist/index.js';
import { PHLOWER, printed, project } from './command-line.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(root, page), 'utf8');

function blocks(page, language) {
  return [...read(page).matchAll(/^```(\w*)\n(.*?)^```/gms)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);
}

function blockWith(page, language, text) {
  const found = blocks(page, language).find((code) => code.includes(text));
  expect(found, `${page} has an example with ${text}`).toBeDefined();
  return found;
}

/** An example states its output in a comment after each console.log. */
function statedOutput(code) {
  return [...code.matchAll(/console\.log\(.*\/\/ (.*)/g)].map((match) => `${match[1]}\n`).join('');
}

/** Runs a line of `phlower` and `node` commands, and gives the result of the last. */
function shell(folder, line) {
  const results = line
    .replace(/#.*/, '')
    .split('&&')
    .map((command) => {
      const [program, ...words] = command.trim().split(/ +/);
      expect(['phlower', 'node']).toContain(program);
      const result = folder.node(program === 'node' ? words : [PHLOWER, ...words]);
      expect(result.status, result.stderr).toBe(0);
      return result;
    });
  return results.at(-1);
}

test("the README's closure compiles to the JS beside it, and prints what it says", () => {
  const [php] = blocks('README.md', 'php');
  const [js] = blocks('README.md', 'js');
  expect(compile(php).code).toContain(js);
  expect(run(php).output).toBe(/\/\/ prints (.*)/.exec(php)[1]);
});

describe.each(pages)('%s', (page) => {
  const examples = blocks(page, 'js').filter(
    (code) => code.includes('console.log') && !code.includes(".php';"),
  );
  test.each(examples)('example %# prints what its comments say', (code) => {
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', code], {
      cwd: root,
      encoding: 'utf8',
    });
    expect(output).toBe(statedOutput(code));
  });

  test('links only to files that exist', () => {
    const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g)].map((match) => match[1]);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });
});

describe('the examples that import PHP', () => {
  const withCart = (app, files) =>
    project({ 'cart.php': blockWith('docs/api.md', 'php', '// cart.php'), 'app.js': app, ...files });
  const importing = blocks('docs/api.md', 'js').filter((code) => code.includes(".php';"));

  test.each(importing)('example %# of the API runs with the command of the plugins page', (app) => {
    const command = blockWith('docs/plugins.md', 'sh', 'phlower/register');
    const folder = withCart(app, { 'receipt.php': blockWith('docs/api.md', 'php', '// receipt.php') });
    expect(shell(folder, command)).toEqual(printed(statedOutput(app)));
  });

  test('the Vite configuration builds one', async () => {
    const app = blockWith('docs/api.md', 'js', blockWith('docs/plugins.md', 'js', 'cart.php'));
    const folder = withCart(app, { 'vite.config.js': blockWith('docs/plugins.md', 'js', 'vite.config.js') });
    const rollupOptions = { input: folder.path('app.js'), output: { entryFileNames: 'app.mjs' } };
    const build = { outDir: 'out', rollupOptions };
    await vite.build({ root: folder.root, configLoader: 'native', logLevel: 'silent', build });
    expect(folder.node(['out/app.mjs'])).toEqual(printed(statedOutput(app)));
  });
});

describe('the examples of the command line', () => {
  const program = '<?php echo "ran", implode(",", array_slice($argv, 1));';
  const lines = (page) => blocks(page, 'sh').join('').trimEnd().split('\n');

  test.each(lines('docs/cli.md'))('%s', (line) => {
    const { stdout } = shell(project({ 'app.php': program, 'src/main.php': program }), line);
    expect(stdout).toMatch(line.includes('node ') ? /^ran$/ : /from "phlower\/runtime"/);
  });

  test('a build runs with its arguments', () => {
    const line = lines('docs/building.md').join(' && ');
    expect(shell(project({ 'app.php': program }), line)).toEqual(printed('ranfirst,second'));
  });

  test('check prints what is shown', () => {
    const [, command, output] = /^\$ phlower (.*)\n([^]*)/.exec(
      blockWith('docs/cli.md', 'text', '$ phlower'),
    );
    const { phlower } = project({ 'src/fetch.php': '<?php\n$handle = curl_init();' });
    expect(phlower(command.split(' '))).toEqual(printed(output, 1));
  });

  const synopses = blocks('docs/cli.md', 'text').filter((text) => text.startsWith('phlower '));
  test.each(synopses)('the help has every option of %s', (synopsis) => {
    const { stdout } = project().phlower([synopsis.split(' ')[1], '--help']);
    expect(synopsis.match(/(?<![\w-])--?[a-z][\w-]*/g).filter((option) => !stdout.includes(option))).toEqual(
      [],
    );
  });
});
