/** PHP's `%.{precision}G`. A precision of -1 gives the shortest digits that read back the same. */
export function formatFloat(value: number, precision: number): string {
  if (!Number.isFinite(value)) return value > 0 ? 'INF' : value < 0 ? '-INF' : 'NAN';
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const sign = value < 0 ? '-' : '';
  const wanted = Math.min(Math.max(precision, 1), 100);
  const size = Math.abs(value);
  const [mantissa, power] = (precision < 0 ? size.toExponential() : exponentialText(size, wanted - 1)).split(
    'e',
  );
  const digits = mantissa.replace('.', '').replace(/0+$/, '');
  const exponent = +power;
  if (exponent < -4 || exponent >= (precision < 0 ? 17 : wanted)) {
    return `${sign}${digits[0]}.${digits.slice(1) || '0'}E${power}`;
  }
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, '0');
  return sign + whole + (digits.length > exponent + 1 ? '.' + digits.slice(exponent + 1) : '');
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
