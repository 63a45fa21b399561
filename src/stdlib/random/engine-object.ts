/** What the built-in engines share: a source, and its state in the form that `serialize` writes. */
import {
  exception,
  ExceptionClass,
  listOf,
  mapOf,
  PhpArray,
  PhpObject,
  type BuiltinBody,
  type Value,
} from '../../runtime/index.js';
import { fromHexadecimal, toHexadecimal } from '../strings/hexadecimal.js';
import { fromLittleEndian, toLittleEndian, type Source } from './source.js';

export abstract class EngineObject extends PhpObject {
  abstract readonly source: Source;
}

export abstract class SeededEngine extends EngineObject {
  abstract save(): Value[];

  /** False, with nothing changed, when `state` is not one that `save` gives. */
  abstract restore(state: Value[]): boolean;

  override cloneFrom(original: this): void {
    this.restore(original.save());
  }
}

export function wordToHex(word: bigint, length: number): string {
  return toHexadecimal(toLittleEndian(word, length));
}

/** `undefined` unless each is the hexadecimal form of `length` bytes. */
export function wordsFromHex(texts: Value[], length: number): bigint[] | undefined {
  const isWord = (text: Value): text is string =>
    typeof text === 'string' && text.length === length * 2 && /^[\da-f]*$/i.test(text);
  if (!texts.every(isWord)) return undefined;
  return texts.map((text) => fromLittleEndian(fromHexadecimal(text)));
}

export function invalidData(object: PhpObject): unknown {
  return exception(ExceptionClass, `Invalid serialization data for ${object.phpClass.name} object`);
}

export function generate(this: EngineObject): string {
  return this.source.generate();
}

export function stateMethods(): Record<string, BuiltinBody> {
  return {
    '__serialize(): array'(this: SeededEngine): PhpArray {
      return listOf([new PhpArray(), listOf(this.save())]);
    },
    '__unserialize(array $data): void'(this: SeededEngine, data: PhpArray): void {
      const [properties, state] = [data.get(0), data.get(1)];
      const isWellFormed =
        data.size === 2 &&
        properties instanceof PhpArray &&
        properties.size === 0 &&
        state instanceof PhpArray;
      if (!isWellFormed || !this.restore(state.keys().map((_, index) => state.get(index) ?? null)))
        throw invalidData(this);
    },
    '__debugInfo(): array'(this: SeededEngine): PhpArray {
      return mapOf([['__states', listOf(this.save())]]);
    },
  };
}
