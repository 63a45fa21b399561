/**
 * JS cannot suspend a call stack, so no fiber can be made. The class exists because libraries
 * ask `Fiber::getCurrent()` on every PHP from 8.1, without testing for it.
 */
import { builtinClass, ErrorClass, exception } from '../../runtime/index.js';

export const FiberErrorClass = builtinClass('final class FiberError', () => ({
  extends: ErrorClass,
}));

export const FiberClass = builtinClass('final class Fiber', () => ({
  refuses: { instantiation: 'Phlower does not support fibers' },
  methods: {
    'static getCurrent(): ?Fiber': (): null => null,
    'static suspend(mixed $value = null): mixed'(): never {
      throw exception(FiberErrorClass, 'Cannot suspend outside of a fiber');
    },
  },
}));
