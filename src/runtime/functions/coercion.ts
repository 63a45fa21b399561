import { PhpObject } from '../objects/object.js';
import { fitsInt, floatToIntExactly, toBool, toString } from '../values/conversion.js';
import { parseNumeric } from '../values/numeric-strings.js';
import { float, isInt, isNumber, numberOf, type Value } from '../values/value.js';
import { Kind, type Type } from './type.js';

/** `value`, which `type` does not accept as it is, converted by PHP's rules; or `undefined`. */
export function coerce(value: Value, { mask }: Type, strict: boolean): Value | undefined {
  if (isInt(value) && mask & Kind.float) return float(Number(value));
  if (strict) return undefined;
  if (value instanceof PhpObject)
    return mask & Kind.string && value.phpClass.methods.has('__tostring') ? toString(value) : undefined;
  if (typeof value !== 'string' && typeof value !== 'boolean' && !isNumber(value)) return undefined;
  const number =
    typeof value === 'string' ? parseNumeric(value) : typeof value === 'boolean' ? +value : value;
  if (number !== undefined) {
    if (mask & Kind.int) {
      if (isInt(number)) return number;
      const real = numberOf(number);
      // A float's text stays a float where the union has one.
      const elsewhere = typeof value === 'string' && mask & Kind.float;
      if (fitsInt(real) && !elsewhere)
        return floatToIntExactly(real, typeof value === 'string' ? value : undefined);
    }
    if (mask & Kind.float) return float(numberOf(number));
  }
  if (mask & Kind.string) return toString(value);
  return (mask & Kind.bool) === Kind.bool ? toBool(value) : undefined;
}
