/** PHP's `%.{precision}G`. A precision of -1 gives the shortest digits that read back the same. */
export function formatFloat(value: number, precision: number): string {
  if (!Number.isFinite(value)) return value > 0 ? 'INF' : value < 0 ? '-INF' : 'NAN';
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const plain = plainText(value, precision);
  if (plain !== undefined) return plain;
  const sign = value < 0 ? '-' : '';
  const wanted = Math.min(Math.max(precision, 1), 100);
  const size = Math.abs(value);
  const [mantissa, power] = (precision < 0 ? size.toExponential() : exponentialText(size, wanted - 1)).split(
    'e',
  );
  let digits = mantissa.replace('.', '');
  // PHP keeps the last zeros of a whole number below 10^15 that it rounds down from an exact half.
  if (size >= 1e15 || !`${size}`.startsWith(digits + '5')) digits = digits.replace(/0+$/, '');
  const exponent = +power;
  if (exponent < -4 || exponent >= (precision < 0 ? 17 : wanted)) {
    return `${sign}${digits[0]}.${digits.slice(1) || '0'}E${power}`;
  }
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, '0');
  return sign + whole + (digits.length > exponent + 1 ? '.' + digits.slice(exponent + 1) : '');
}

/** The usual float, which has no exponent and whose digits JS gets right. */
function plainText(value: number, precision: number): string | undefined {
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e13 || (precision !== -1 && precision !== 14)) return undefined;
  const shortest = '' + value;
  if (precision === -1 || shortest.length <= 15) return shortest;
  // Only a value with few binary places can be an exact half.
  if (Number.isInteger(size * 2 ** 20)) return undefined;
  const rounded = value.toPrecision(14);
  if (!rounded.includes('.')) return rounded;
  let end = rounded.length;
  while (rounded[end - 1] === '0') end--;
  return rounded.slice(0, rounded[end - 1] === '.' ? end - 1 : end);
}

/** `toExponential`, but an exact half goes to the even digit as in PHP, where JS takes the larger. */
export function exponentialText(size: number, decimals: number): string {
  if (decimals < 99 && /[02468]\.?5e/.test(size.toExponential(decimals + 1))) {
    const exact = size.toExponential(100);
    const power = /^50*(e.*)/.exec(exact.slice(decimals + 2));
    if (power !== null) return exact.slice(0, decimals > 0 ? decimals + 2 : 1) + power[1];
  }
  return size.toExponential(decimals);
}
