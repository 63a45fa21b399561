/** The numeric codes of `pack` and `unpack`, as on a little-endian machine with 64 bits. */
import { float, int, memoized, toFloat, toInt, type Value } from '../../runtime/index.js';

export interface NumberLayout {
  readonly size: number;
  readonly kind: 'signed' | 'unsigned' | 'float';
  readonly bigEndian: boolean;
}

export const layoutOf = memoized((code): NumberLayout | undefined => {
  const size = 'cC'.includes(code)
    ? 1
    : 'sSnv'.includes(code)
      ? 2
      : 'iIlLNVfgG'.includes(code)
        ? 4
        : 'qQJPdeE'.includes(code)
          ? 8
          : 0;
  if (size === 0) return undefined;
  const kind = 'fgGdeE'.includes(code) ? 'float' : 'csilq'.includes(code) ? 'signed' : 'unsigned';
  return { size, kind, bigEndian: 'nNJGE'.includes(code) };
});

let scratch: DataView | undefined;

function scratchView(): DataView {
  return (scratch ??= new DataView(new ArrayBuffer(8)));
}

export function packNumber(value: Value, { size, kind, bigEndian }: NumberLayout): string {
  const view = scratchView();
  if (kind === 'float') view[size === 4 ? 'setFloat32' : 'setFloat64'](0, toFloat(value), true);
  else {
    const whole = toInt(value);
    if (size < 8 && typeof whole === 'number') view.setInt32(0, whole, true);
    else view.setBigInt64(0, BigInt(whole), true);
  }
  let bytes = '';
  for (let index = 0; index < size; index++)
    bytes += String.fromCharCode(view.getUint8(bigEndian ? size - 1 - index : index));
  return bytes;
}

export function unpackNumber(bytes: string, start: number, { size, kind, bigEndian }: NumberLayout): Value {
  const view = scratchView();
  for (let index = 0; index < size; index++)
    view.setUint8(bigEndian ? size - 1 - index : index, bytes.charCodeAt(start + index));
  if (kind === 'float') return float(size === 4 ? view.getFloat32(0, true) : view.getFloat64(0, true));
  if (size === 8) return int(view.getBigInt64(0, true));
  const unused = 32 - size * 8;
  const raised = view.getInt32(0, true) << unused;
  return kind === 'signed' ? raised >> unused : raised >>> unused;
}
