/** Reading back what SPL's classes serialize. */
import { exception, isInt, PhpArray, type PhpObject, type Value } from '../../runtime/index.js';
import { propertyPlace } from '../core/serialization/places.js';
import { unserializing, type Unserializer } from '../core/serialization/unserializer.js';
import { UnexpectedValueExceptionClass } from './exceptions.js';

export function illTypedData(): PhpObject {
  return exception(UnexpectedValueExceptionClass, 'Incomplete or ill-typed serialization data');
}

/** Sets properties from a table with mangled names, whatever their visibility. */
export function restoreProperties(object: PhpObject, table: PhpArray): void {
  table.forEach((value, key) => {
    const place = propertyPlace(object, String(key));
    if (place === null) return;
    place.value = value;
    place.commit();
  });
}

/** The text of `Serializable::unserialize`: serialized values between punctuation. Each step throws on bad text. */
export class PayloadReader {
  constructor(readonly source: Unserializer) {}

  get upcoming(): string {
    return this.source.text.charAt(this.source.position);
  }

  fail(): never {
    const { position, text } = this.source;
    throw exception(UnexpectedValueExceptionClass, `Error at offset ${position} of ${text.length} bytes`);
  }

  expect(punctuation: string): void {
    for (const byte of punctuation) if (!this.source.skip(byte)) this.fail();
  }

  value(): Value {
    const value = this.source.read();
    return value === undefined ? this.fail() : value;
  }

  integer(): number {
    const value = this.value();
    return isInt(value) ? Number(value) : this.fail();
  }

  /** `m:` and the object's properties. */
  members(object: PhpObject): void {
    this.expect('m:');
    const table = this.value();
    restoreProperties(object, table instanceof PhpArray ? table : this.fail());
  }
}

export function readPayload(text: string, read: (reader: PayloadReader) => void): void {
  if (text !== '') unserializing(text, (source) => read(new PayloadReader(source)));
}
