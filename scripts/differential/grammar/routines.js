/** Functions, methods and closures, and the calls of them. */
import { newScope, TYPES, VARIABLES } from './scope.js';

const INITIAL = {
  int: '#intLiteral',
  word: '#small',
  float: '#floatLiteral',
  string: '#stringLiteral',
  list: '#listLiteral',
  map: '#mapLiteral',
  mixed: '#scalarLiteral',
  object: 'new Box§()',
  mapper: 'fn($i) => $i + 1',
  editor: 'fn($a) => count($a)',
};
const PASSED = ['int', 'int', 'float', 'string', 'list', 'list', 'list', 'map', 'mixed', 'object'];

const isClosure = (sort) => sort === 'mapper' || sort === 'editor';
const separated = (items) => items.flatMap((item, index) => (index === 0 ? [item] : [', ', item]));

/** Gives a variable its first value, or now and then leaves it without one. */
function introduce(derivation, [name, sort], isFunction) {
  const { random } = derivation;
  // An array that is built at run time is not shared with a literal, so the first write to it is in place.
  const built = { list: '[#small, abs(2), #small]', map: '[range(1, 2), range(3, 5)]' }[sort];
  const value = built && random.chance(0.6) ? built : INITIAL[sort];
  const unusual = isClosure(sort)
    ? []
    : [
        `if (rand(1, 1) > #digit) ${name} = ${value};\n`,
        ...(isFunction ? [`static ${name} = ${value};\n`, `global ${name};\n${name} ??= ${value};\n`] : []),
      ];
  const text = (random.chance(0.08) && random.pick(unusual)) || `${name} = ${value};\n`;
  return derivation.build('simple', text);
}

/** The statements of a scope, between those that introduce its variables and those that show them. */
export function body(derivation, scope, statements, isProvided = () => false) {
  const middle = derivation.within(scope, 'body', statements);
  const shown = [...scope.used].filter(([, sort]) => !isClosure(sort) && derivation.random.chance(0.8));
  const ending = scope.result && derivation.within(scope, 'return', `return #${scope.result};\n`);
  return [
    [...scope.used]
      .filter((entry) => !isProvided(...entry))
      .map((entry) => introduce(derivation, entry, scope.result !== undefined)),
    middle,
    shown.map(([name]) => derivation.build('simple', `show§(${name});\n`)),
    ending ?? [],
  ];
}

function parameterText({ name, sort, isTyped, byReference, isVariadic }) {
  if (isVariadic) return `...${name}`;
  return `${isTyped ? `${TYPES[sort]} ` : ''}${byReference ? '&' : ''}${name}`;
}

/** Adds a function or a method to `routines`, and gives its declaration. */
export function declareRoutine(derivation, routines, kind) {
  const { random } = derivation;
  const chosen = random
    .several(0, 4, () => random.pick(PASSED))
    .map((sort) => [random.pick(VARIABLES[sort]), sort]);
  const used = new Map(chosen);
  const parameters = [...used].map(([name, sort]) => ({
    name,
    sort,
    isTyped: random.chance(0.5),
    byReference: sort !== 'object' && random.chance(0.25),
  }));
  const last = parameters.at(-1);
  if (last?.sort === 'list' && !last.byReference) last.isVariadic = random.chance(0.3);
  const [result, isGenerator] = [random.pick(PASSED), random.chance(0.2)];
  const returnsReference = !isGenerator && random.chance(0.15);
  const scope = newScope([...routines], {
    used,
    result: returnsReference ? `${result}Place` : result,
    hasThis: kind === 'method',
    mayYield: isGenerator,
  });
  const statements = isGenerator ? '#block#yielding;\n#block' : '#block';
  const code = body(derivation, scope, statements, (used) => parameters.some(({ name }) => name === used));
  const name = kind === 'function' ? `function${routines.length}§` : `method${routines.length}`;
  routines.push({ kind, name, parameters, returnsReference, result: isGenerator ? 'sequence' : result });
  const returnType = !isGenerator && random.chance(0.5) ? `: ${TYPES[result]}` : '';
  const head = `${kind === 'static' ? 'static ' : ''}function ${returnsReference ? '&' : ''}${name}(${parameters.map(parameterText).join(', ')})`;
  return derivation.build('declaration', [`${head}${returnType} {\n`, code, '}\n']);
}

function calleeForms({ kind, name }, { hasThis }) {
  if (kind === 'function') return [name, name, name, `(strval('${name}'))`, `${name}(...)`];
  if (kind === 'static') return [`Box§::${name}`, hasThis ? `self::${name}` : `[Box§::class, '${name}']`];
  return hasThis
    ? [`$this->${name}`]
    : [`#object->${name}`, `#objectVariable->${name}`, `[#object, '${name}']`];
}

function callOf(routine, { random, scope }) {
  const { parameters } = routine;
  const values = parameters.map(({ sort, byReference, isVariadic }) =>
    isVariadic ? random.pick(['...#list', '#int, #int']) : `#${sort}${byReference ? 'Place' : ''}`,
  );
  const named = values.map((value, index) => `${parameters[index].name.slice(1)}: ${value}`).reverse();
  const isNamed = !parameters.at(-1)?.isVariadic && random.chance(0.1);
  return `${random.pick(calleeForms(routine, scope))}(${(isNamed ? named : values).join(', ')})`;
}

/** A production that calls a routine with a result of `sort`, or with any. */
export function call(sort) {
  return (derivation) => {
    const routine = derivation.random.pick(
      derivation.scope.routines.filter(({ result }) => result === (sort ?? result)),
    );
    return routine && callOf(routine, derivation);
  };
}

export function bindResult(sort) {
  return (derivation) => {
    const routine = derivation.scope.routines.find(
      ({ result, returnsReference }) => returnsReference && result === sort,
    );
    return routine && `#${sort}Variable = &${callOf(routine, derivation)}`;
  };
}

/** A closure of one parameter that returns an int. It takes other closures by value, so it cannot reach itself. */
function closure(parameters, sort) {
  return (derivation) => {
    const { random, scope: outer } = derivation;
    const parameter = random.pick(parameters);
    const own = parameter.slice(parameter.indexOf('$'));
    const scope = newScope(outer.routines, {
      used: new Map([[own, sort]]),
      result: 'int',
      hasThis: outer.hasThis,
    });
    const captures = [];
    const code = body(derivation, scope, '#block', (name, sort) => {
      if (name === own) return true;
      if (random.chance(0.2)) return false;
      outer.used.set(name, sort);
      return captures.push(!isClosure(sort) && random.chance(0.4) ? `&${name}` : name);
    });
    const uses = captures.length === 0 ? [] : [' use (', separated(captures), ')'];
    return [`function (${parameter})`, uses, ' {\n', code, '}'];
  };
}

function arrowFunction(head) {
  return (derivation) => {
    const scope = { ...derivation.scope, mayYield: false };
    return [`(${head} => `, derivation.within(scope, 'body', '#int'), ')'];
  };
}

function showCall(derivation) {
  const routine = derivation.random.pick(derivation.scope.routines);
  const text = callOf(routine, derivation);
  return routine.result === 'sequence'
    ? `foreach (${text} as $key => $value) {\nshow§([$key, $value]);\n}\n`
    : `show§(${text});\n`;
}

export const ROUTINES = {
  routineUse: [showCall],
  mapper: [arrowFunction('fn($i)'), arrowFunction('fn(int $j)'), '#mapperVariable'],
  longMapper: [closure(['$i', 'int $i'], 'int')],
  editor: [closure(['$a', '&$a', 'array &$b', 'array $b'], 'list'), arrowFunction('fn(&$a)')],
  sequence: ['(new ArrayIterator(#listLiteral))', call('sequence'), call('sequence'), call('sequence')],
};
