import { builtinClass, ExceptionClass } from '../../runtime/index.js';

export const JsonSerializableClass = builtinClass('interface JsonSerializable', () => ({
  methods: { 'jsonSerialize(): ~mixed': null },
}));

export const JsonExceptionClass = builtinClass('class JsonException', () => ({ extends: ExceptionClass }));
