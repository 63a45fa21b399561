/** Storage of each sort. */
import { inMethod, variable, VARIABLES, where } from './scope.js';

export const PROPERTIES = {
  int: 'count',
  float: 'ratio',
  string: 'text',
  list: 'items',
  map: 'rows',
  mixed: 'any',
};

function placesOf(sort, ...elements) {
  const [own, property] = [`#${sort}Variable`, PROPERTIES[sort]];
  return [
    ...Array(5).fill(own),
    ...elements,
    `#objectPlace->${property}`,
    inMethod(`$this->${property}`),
    inMethod(`$this->${property}`),
    inMethod(`$this->${property}Inside`),
    `Box§::$${property}Shared`,
  ];
}

export const PLACES = {
  ...Object.fromEntries(Object.keys(VARIABLES).map((sort) => [`${sort}Variable`, [variable(sort)]])),
  intPlace: placesOf('int', '#listPlace[#index]', '#listVariable[#index]'),
  floatPlace: placesOf('float'),
  stringPlace: placesOf('string', "#mapPlace['s']['t']"),
  listPlace: placesOf('list', '#mapPlace[#key]', '#mapVariable[#key]'),
  mapPlace: placesOf('map'),
  mixedPlace: placesOf('mixed', '#mixedVariable[#key]', "$GLOBALS['x']", "${'y'}"),
  objectPlace: ['#objectVariable'],
  counter: [({ random, scope }) => random.pick(scope.counters) ?? '1'],
  index: [
    '#digit',
    '#digit',
    where(({ counters }) => counters.length > 0, '#counter'),
    '(#counter - 1)',
    '#intVariable',
    '#intVariable++',
    '(#int & 3)',
    '(#int % 3)',
  ],
  key: [
    '#digit',
    '#digit',
    '#name',
    '#name',
    '#index',
    '#stringVariable',
    '#scalarLiteral',
    '#mixedVariable',
  ],
  offset: ['#digit', '#counter', '(-1)', '(#int % 6)'],
};
