import {
  argumentError,
  exception,
  ExceptionClass,
  PhpObject,
  TypeErrorClass,
  valueError,
} from '../../runtime/index.js';
import type { Digest } from './algorithms.js';

/** A hash in progress. It collects its input, and `hash_final` hashes it in one go. */
export class HashContext extends PhpObject {
  algorithmName = '';
  /** Undefined once it has been finalized. */
  digest: Digest | undefined;
  input = '';
  /** What makes `digest` more than its algorithm's name says. */
  parameter: 'key' | 'options' | undefined;

  override cloneFrom(original: this): void {
    if (original.digest === undefined) throw valueError('Cannot clone a finalized HashContext');
    this.algorithmName = original.algorithmName;
    this.digest = original.digest;
    this.input = original.input;
    this.parameter = original.parameter;
  }

  /** Itself, as the first argument of a function that needs it open. */
  open(): this {
    if (this.digest === undefined)
      throw argumentError(0, 'must be a valid, non-finalized HashContext', TypeErrorClass);
    return this;
  }

  checkSerializable(): void {
    if (this.parameter === 'key')
      throw exception(ExceptionClass, 'HashContext with HASH_HMAC option cannot be serialized');
    if (
      this.digest === undefined ||
      this.parameter === 'options' ||
      /^xxh(?:3|128)$/.test(this.algorithmName)
    )
      throw exception(
        ExceptionClass,
        `HashContext for algorithm "${this.algorithmName}" cannot be serialized`,
      );
  }
}
