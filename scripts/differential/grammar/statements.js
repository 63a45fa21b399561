/** Statements. Every loop counts its passes, so that it ends. */
import { bindResult, call } from './routines.js';
import { where } from './scope.js';

const SORTS = ['int', 'float', 'string', 'list', 'map', 'mixed'];

/** `@` in the templates is the loop's counter. */
function loop(head, tail = '}\n') {
  return (derivation) => {
    const { scope } = derivation;
    const counter = `$pass${scope.counters.length + 1}`;
    const inner = { ...scope, counters: [...scope.counters, counter], exits: [...scope.exits, 'loop'] };
    const [start, end] = [head, tail].map((text) => text.replaceAll('@', counter));
    return [start, derivation.within(inner, 'body', '#block'), end];
  };
}

function foreach(clause) {
  return loop(`@ = 0;\nforeach (${clause}) {\nif (++@ > 5) break;\n`);
}

/** One with no way out but its end. It goes over a copy, so it has one. */
function wholeForeach(clause) {
  return `foreach (${clause}) {\n#simple#simple}\n`;
}

function switchOn(subject, label) {
  return (derivation) => {
    const inner = { ...derivation.scope, exits: [...derivation.scope.exits, 'switch'] };
    const cases = [
      `case ${label}:\n#block#caseEnd`,
      'default:\n#block#caseEnd',
      `case ${label}:\ncase ${label}:\n#block`,
    ];
    return [`switch (${subject}) { `, derivation.within(inner, 'cases', cases), '}\n'];
  };
}

function skipping(derivation) {
  const label = `past${derivation.random.between(0, 1e9)}`;
  return [`if (#bool) goto ${label};\n#block`, `${label}:\n`];
}

function jump({ random, scope: { exits } }) {
  if (exits.length === 0) return undefined;
  const levels = random.between(1, exits.length);
  return `if (#bool) ${exits.at(-levels) === 'loop' ? random.pick(['break', 'continue']) : 'break'} ${levels};\n`;
}

function tryFinally(catches) {
  return (derivation) => [
    derivation.build('guarded', `try {\n#block}${catches}`),
    derivation.within(
      { ...derivation.scope, exits: [], mayYield: false },
      'finally',
      ' finally {\n#block}\n',
    ),
  ];
}

export const STATEMENTS = {
  block: [({ random }) => random.several(1, 2, () => '#statement')],
  statement: [
    '#simple',
    ...Array(6).fill('#simple#simple'),
    'if (#bool) {\n#block}\n',
    'if (#bool) {\n#block} elseif (#mixed) {\n#block} else {\n#block}\n',
    loop('for (@ = 0; @ < 3; @++) {\n'),
    loop('for (@ = 3; @ >= 0; @ -= 2) {\n'),
    loop('for (@ = 0; @ < count(#listVariable) && @ < 5; ++@) {\n'),
    loop('for (@ = 0; @ < strlen(#stringVariable) && @ < 5; @++) {\n'),
    loop('@ = 0;\nwhile (@++ < 3 && #bool) {\n'),
    loop('@ = 0;\ndo {\n', '} while (++@ < 3 && #bool);\n'),
    foreach('#list as #intVariable'),
    foreach('#list as #mixedVariable => #intPlace'),
    foreach('#map as #listVariable'),
    foreach('#map as [#intVariable, #intPlace]'),
    foreach('#listPlace as &#intVariable'),
    foreach('#mapPlace as #mixedVariable => &#listVariable'),
    foreach('#sequence as #mixedVariable => #mixedVariable'),
    wholeForeach('#listVariable as #mixedVariable => #intVariable'),
    wholeForeach('#map as #listVariable'),
    'for ($at = 0; $at < 4; $at++) {\n#byteWrite#byteWrite#simple}\n',
    loop('@ = 0;\nwhile (true) {\nif (@++ == 2) break;\n'),
    skipping,
    switchOn('#word', '#small'),
    switchOn('#string', '#stringLiteral'),
    switchOn('#mixed', '#mixed'),
    switchOn('#mixed', '#small'),
    switchOn('#mixed', '#stringLiteral'),
    'try {\n#block} catch (Throwable $e) {\nreport§($e);\n#block}\n',
    tryFinally(''),
    tryFinally(' catch (Exception $e) {\n#block}'),
  ],
  byteWrite: [
    '#stringVariable[$at] = #byte;\n',
    '#stringVariable[$at] = #stringVariable[#offset];\n',
    '#stringVariable[#offset] = chr(ord(#stringVariable[$at]) ^ 1);\n',
  ],
  caseEnd: ['break;\n', ''],
  simple: [
    '#assignment;\n',
    '#assignment;\n',
    '#arrayWrite;\n',
    '#arrayWrite;\n',
    '#output',
    '#output',
    '#aliasing;\n',
    '#invocation;\n',
    '#leaving',
    where(({ mayYield }) => mayYield, '#yielding;\n'),
  ],
  output: ['show§(#mixed);\n', ...SORTS.map((sort) => `show§(#${sort});\n`), 'echo #string, #int, "\\n";\n'],
  assignment: [
    '#intPlace = #int',
    ...SORTS.map((sort) => `#${sort}Place = #${sort}`),
    ...SORTS.map((sort) => `#${sort}Variable = #${sort}`),
    '#wordVariable = #bounded',
    '#wordVariable = #word',
    '#wordVariable #bitwise= #word',
    '#wordVariable #arithmetic= #small',
    '#wordVariable#step',
    '#intPlace #arithmetic= #int',
    '#intPlace #bitwise= #int',
    '#intPlace #shift= #shiftCount',
    '#intPlace %= #positive',
    '#intPlace#step',
    '#floatPlace #floatOperator= #float',
    '#floatPlace #floatOperator= #int',
    '#stringPlace .= #string',
    '#stringPlace .= #int',
    '#stringPlace[#offset] = #byte',
    '#stringVariable[#offset] = #string',
    '#mixedPlace #anyOperator= #mixed',
    '#objectVariable = #object',
    "#mixedVariable = ['a' => #int, 'b' => #mixed]",
    '#mapperVariable = #mapper',
    '#mapperVariable = #longMapper',
    '#editorVariable = #editor',
    '[#intPlace, #intPlace] = [#int, #int]',
    '[#floatPlace, #floatPlace] = [#float, #float]',
    '[#listPlace, #listPlace] = [#list, #list]',
    '[#intPlace, , #intPlace] = #list',
    "['a' => #listPlace, 'b' => [#intPlace]] = #map",
    '[#listPlace, #listPlace] = #map',
  ],
  arrayWrite: [
    '#listPlace[] = #int',
    '#listPlace[#index] = #int',
    '#listVariable[#index] = #int',
    '#listPlace[#index] #arithmetic= #int',
    '#listPlace[#index]#step',
    '#mapPlace[] = #list',
    '#mapPlace[#key] = #list',
    '#mapPlace[#key][] = #int',
    '#mapPlace[#key][#index] = #int',
    '#mapPlace[#counter][#index] #arithmetic= #int',
    '#mapPlace[#index][#counter]#step',
    '#mixedPlace[#key] = #mixed',
    '#mixedVariable[#name] = #int',
    '#mixedVariable[#name] #arithmetic= #int',
    '#mixedVariable[#name]#step',
    '#mapPlace[#name][#index] = #int',
    '#mixedVariable[#key][] = #mixed',
    '#listPlace += #list',
    'unset(#listPlace[#index])',
    'unset(#mapPlace[#key])',
    'array_pop(#listPlace)',
    'array_shift(#listPlace)',
    'array_push(#listPlace, #int)',
    'array_push(#mapPlace, #list)',
    'array_unshift(#listPlace, #int)',
    'array_splice(#listPlace, #digit, 1, #list)',
    'sort(#listPlace)',
  ],
  aliasing: [
    '#listVariable = #listPlace',
    ...SORTS.map((sort) => `#${sort}Place = &#${sort}Place`),
    ...SORTS.map((sort) => `unset(#${sort}Variable);\n#${sort}Variable = #${sort}`),
    'unset(#mixedVariable)',
    'unset(#intVariable)',
    '#listPlace[] = &#intPlace',
    ...SORTS.map(bindResult),
    '[#intVariable, &#intVariable] = #listPlace',
    '(new Keeper§)->keepList(#listVariable)',
    '(new Keeper§)->keepInt(#intVariable)',
    '#listVariable = Keeper§::$list;\nKeeper§::change()',
  ],
  invocation: ['#int', call(), call(), call(), '#editorVariable(#listPlace)', 'show§(#mapperVariable(#int))'],
  leaving: [
    '#output',
    jump,
    jump,
    ({ scope }) => scope.result && `if (#bool) return #${scope.result};\n`,
    "if (#bool) throw new Exception('thrown');\n",
  ],
  yielding: [
    'yield #int',
    'yield #list',
    'yield #key => #mixed',
    '#mixedVariable = yield #listVariable',
    'yield from #list',
    'yield from #sequence',
  ],
};
