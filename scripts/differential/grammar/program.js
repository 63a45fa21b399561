/** Whole programs. `§` in a name stands for a suffix, which lets one PHP process declare those of many. */
import { Derivation, textOf } from '../derivation.js';
import { Random } from '../random.js';
import { EXPRESSIONS } from './expressions.js';
import { LITERALS } from './literals.js';
import { PLACES, PROPERTIES } from './places.js';
import { body, declareRoutine, ROUTINES } from './routines.js';
import { newScope, TYPES } from './scope.js';
import { STATEMENTS } from './statements.js';

const GRAMMAR = {
  rules: { ...LITERALS, ...PLACES, ...EXPRESSIONS, ...STATEMENTS, ...ROUTINES },
  themes: [
    /#list|#map[^p]/,
    /#(?:list|map)(?:Place|Variable)/,
    /#word|#bounded|#bits/,
    /#float/,
    /#string/,
    /#mixed/,
    /&#|unset|[mM]apper|editor/,
    /Place.*=|#step/,
    /Keeper|#listVariable/,
  ],
  limits: [
    {
      family: ['int', 'word', 'bits', 'float', 'string', 'list', 'map', 'mixed', 'bool', 'object'],
      depth: 2.2,
    },
    { family: ['statement'], depth: 1.25 },
    { family: ['index', 'key', 'offset'], depth: 2 },
    { family: ['simple'], depth: 3 },
  ],
};

const DEFAULTS = {
  int: '1',
  float: '0.5',
  string: "'text'",
  list: '[1, 2]',
  map: '[[1], [2]]',
  mixed: 'null',
};

/** What may stand for a tree of each rule in a smaller program. */
export const SIMPLEST = {
  ...DEFAULTS,
  word: '1',
  bool: 'true',
  index: '0',
  key: '0',
  offset: '0',
  statement: '',
  simple: '',
  declaration: '',
};

/** A file that plainly reads traces is compiled with fewer shortcuts, so half of the programs hide it. */
const TRACE_READS = ['$e->getTrace()', "[$e, 'get' . 'Trace']()"];

const prelude = (trace) => `const SIZE§ = 4294967295, HALF§ = 0.5, WHOLE§ = 2.0, PRIMES§ = [2, 3, 5];
function show§($value) { var_export($value); echo "\\n"; }
function report§($e) { echo get_class($e), ': ', $e->getMessage(), ' on lines ', $last = $e->getLine(); foreach (${trace} as $call) if (($call['file'] ?? '') === __FILE__ && $call['line'] !== $last) echo ' ', $last = $call['line']; echo "\\n"; }
set_exception_handler('report§');
`;

/** Takes closures through calls that the compiler cannot follow. A kept one runs once more, and so never inside itself. */
const RUNNER = `class Runner§ { static $kept;
function apply($f, $i) { return $f($i); }
function keep($f, $i) { $result = $f($i); self::$kept = $f; return $result; }
function again($i) { [$f, self::$kept] = [self::$kept, null]; return $f ? $f($i) : $i; } }
`;

/** Keeps references to variables that were passed through calls that the compiler cannot follow. */
const KEEPER = `class Keeper§ { static $list = [], $int = 0;
function keepList(&$list) { self::$list = &$list; }
function keepInt(&$int) { self::$int = &$int; }
static function change() { self::$list[] = ++self::$int; return 1; } }
`;

/** Only those that `code` names. */
function properties(derivation, code) {
  return Object.entries(PROPERTIES).flatMap(([sort, name]) =>
    [
      ['public', name],
      [derivation.random.pick(['private', 'protected']), `${name}Inside`],
      ['public static', `${name}Shared`],
    ]
      .filter(([, property]) => property === 'items' || new RegExp(`[>$]${property}\\b`).test(code))
      .map(([modifiers, property]) => {
        const type = derivation.random.chance(0.6) && sort !== 'mixed' ? ` ${TYPES[sort]}` : '';
        return derivation.build('property', `${modifiers}${type} $${property} = ${DEFAULTS[sort]};\n`);
      }),
  );
}

export function generateProgram(seed) {
  const random = new Random(Math.imul(seed, 0x2c1b3c6d));
  const routines = [];
  const scope = newScope(routines);
  const derivation = new Derivation(GRAMMAR, random, scope);
  const methods = random.several(0, random.pick([0, 1, 2]), () =>
    declareRoutine(derivation, routines, random.pick(['method', 'method', 'static'])),
  );
  const functions = random.several(0, random.pick([0, 1, 2]), () =>
    declareRoutine(derivation, routines, 'function'),
  );
  const steps = [...random.several(1, 3, () => '#statement'), ...routines.map(() => '#routineUse')];
  // An exception would end the program, but a `try` around everything would hide what is definitely assigned.
  const guarded = (step) =>
    random.chance(0.6) ? `try {\n${step}} catch (Throwable $e) { report§($e); }\n` : step;
  const main = derivation.build(
    'body',
    body(
      derivation,
      scope,
      steps.map((step) => derivation.build('statement', guarded(step))),
    ),
  );
  const code = [...methods, ...functions, main].map(textOf).join('');
  const box = derivation.build('declaration', [
    'class Box§ {\nconst LIMIT = 2147483647;\n',
    properties(derivation, code),
    derivation.build('declaration', 'function __construct($items = [7, 8]) { $this->items = $items; }\n'),
    methods,
    '}\n',
    code.includes('Crate§') ? 'class Crate§ extends Box§ {}\n' : [],
  ]);
  return derivation.build('program', [
    `<?php${random.chance(0.1) ? ' declare(strict_types=1);' : ''}\n`,
    prelude(random.pick(TRACE_READS)),
    code.includes('Runner§') ? RUNNER : [],
    code.includes('Keeper§') ? KEEPER : [],
    /Box§|Crate§/.test(code) ? box : [],
    functions,
    main,
  ]);
}

export function sourceOf(program, suffix = '') {
  return textOf(program).replaceAll('§', suffix);
}
