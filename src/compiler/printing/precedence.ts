/** When PHP's printer puts an operation in parentheses. These are its numbers, not quite those of its grammar. */

/** How tightly an operation binds, and how tightly each of its operands must. */
export type Binding = readonly [own: number, left: number, right: number];

const leftToRight = (level: number): Binding => [level, level, level + 1];
const rightToLeft = (level: number): Binding => [level, level + 1, level];
const unchained = (level: number): Binding => [level, level + 1, level + 1];

export const LIST_ITEM = 20;
export const THROW = 40;
export const PRINT = 60;
export const YIELD = 70;
export const ARRAY_PART = 80;
export const YIELD_FROM = 85;
export const CONDITIONAL = 100;
export const PREFIX = 240;
export const POSTFIX = 260;

/** Any other operator is an assignment. */
export function bindingOf(operator: string): Binding {
  switch (operator) {
    case 'xor':
      return leftToRight(40);
    case '??':
      return rightToLeft(110);
    case '||':
      return leftToRight(120);
    case '&&':
      return leftToRight(130);
    case '|':
      return leftToRight(140);
    case '^':
      return leftToRight(150);
    case '&':
      return leftToRight(160);
    case '==':
    case '!=':
    case '===':
    case '!==':
      return unchained(170);
    case '<':
    case '<=':
    case '>':
    case '>=':
    case '<=>':
      return unchained(180);
    case '|>':
      return leftToRight(183);
    case '.':
      return leftToRight(185);
    case '<<':
    case '>>':
      return leftToRight(190);
    case '+':
    case '-':
      return leftToRight(200);
    case '*':
    case '/':
    case '%':
      return leftToRight(210);
    case '**':
      return rightToLeft(250);
    default:
      return rightToLeft(90);
  }
}
