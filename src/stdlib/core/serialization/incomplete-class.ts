import {
  builtinClass,
  calleeName,
  compare,
  error,
  PhpArray,
  PhpObject,
  stack,
  warn,
} from '../../../runtime/index.js';

export const ORIGINAL_NAME = '__PHP_Incomplete_Class_Name';

/** An object whose class `unserialize` could not find. It keeps its properties, but only to be shown or serialized again. */
export class IncompleteObject extends PhpObject {
  stored = new PhpArray();

  get originalName(): string | undefined {
    const name = this.stored.get(ORIGINAL_NAME);
    return typeof name === 'string' ? name : undefined;
  }

  override cloneFrom(original: this): void {
    this.stored = original.stored.copy();
  }

  override debugTable(): PhpArray {
    return this.stored;
  }

  override castTable(): PhpArray {
    return this.stored.copy();
  }

  override compareTo(other: PhpObject): number {
    return other instanceof IncompleteObject ? compare(this.stored, other.stored) : 1;
  }

  override readInternal(): null {
    warn(`${stack.top.routine.name === '' ? 'main' : calleeName()}(): ${this.refusal('access a property')}`);
    return null;
  }

  override writeInternal(): never {
    throw error(this.refusal('modify a property'));
  }

  override referenceInternal(): never {
    return this.writeInternal();
  }

  override unsetInternal(): never {
    throw error(this.refusal('delete property'));
  }

  override missingMethod(): PhpObject {
    return error(this.refusal('call a method'));
  }

  private refusal(action: string): string {
    return `The script tried to ${action} on an incomplete object. Please ensure that the class definition "${this.originalName ?? 'unknown'}" of the object you are trying to operate on was loaded _before_ unserialize() gets called or provide an autoloader to load the class definition`;
  }
}

export const __PHP_Incomplete_ClassClass = builtinClass('final class __PHP_Incomplete_Class', () => ({
  Instance: IncompleteObject,
  attributes: [{ name: 'AllowDynamicProperties' }],
  allowsDynamicProperties: true,
}));
