/** `Throwable`, `Exception` and the errors that the language throws. */
import { PhpArray } from '../arrays/array.js';
import { observer } from '../lifetimes/observer.js';
import { builtinClass, type BuiltinClassDefinition } from '../objects/builtin-class.js';
import type { ClassLink, Property } from '../objects/class.js';
import { StringableClass } from '../objects/interfaces.js';
import { PhpObject } from '../objects/object.js';
import { fieldValue, setField } from '../objects/property-table.js';
import { toString } from '../values/conversion.js';
import type { Int, Value } from '../values/value.js';
import { currentLocation } from './reporting.js';
import { backtrace } from './trace.js';
import { describeError, traceText } from './uncatchable.js';

/** In storage order. */
const FIELDS = ['message', 'string', 'code', 'file', 'line', 'trace', 'previous'] as const;
type Field = (typeof FIELDS)[number];

export class Throwable extends PhpObject {
  override initialize(): void {
    const { file, line } = currentLocation();
    this.write('file', line === 0 && file === 'Unknown' ? '[no active file]' : file);
    this.write('line', line);
    this.write('trace', backtrace());
  }

  read(name: Field): Value {
    return fieldValue(this, this.field(name)) ?? null;
  }

  write(name: Field, value: Value): void {
    setField(this, this.field(name), value);
    observer?.changed(this);
  }

  /** Itself and each previous one. */
  causes(): Throwable[] {
    const causes: Throwable[] = [];
    for (
      let cause: Value = this as Throwable;
      cause instanceof Throwable && !causes.includes(cause);
      cause = cause.read('previous')
    )
      causes.push(cause);
    return causes;
  }

  private field(name: Field): Property {
    return this.phpClass.fields[FIELDS.indexOf(name)];
  }
}

function describe(thrown: Throwable): string {
  const [message, file, line] = (['message', 'file', 'line'] as const).map((name) =>
    toString(thrown.read(name)),
  );
  return describeError(thrown.phpClass.displayName, message, { file, line }, traceOf(thrown));
}

function traceOf(thrown: Throwable): string {
  return traceText(thrown.read('trace') as PhpArray);
}

export function constructThrowable(this: Throwable, message?: string, code?: Int, previous?: Value): void {
  if (message) this.write('message', message);
  if (code) this.write('code', code);
  if (previous) this.write('previous', previous);
}

function root(line: number | undefined): BuiltinClassDefinition {
  const getter = (name: Field) =>
    function (this: Throwable): Value {
      return this.read(name);
    };
  return {
    implements: [StringableClass, ThrowableClass],
    Instance: Throwable,
    refuses: { cloning: true },
    properties: {
      'protected $message': '',
      'private string $string': '',
      'protected $code': 0,
      'protected string $file': '',
      'protected int $line': line,
      'private array $trace': () => new PhpArray(),
      'private ?Throwable $previous': null,
    },
    methods: {
      'private __clone(): void'(): void {},
      '__construct(string $message = "", int64 $code = 0, ?Throwable $previous = null)': constructThrowable,
      '__wakeup(): ~void'(): void {},
      'final getMessage(): string'(this: Throwable): string {
        return toString(this.read('message'));
      },
      'final getCode()': getter('code'),
      'final getFile(): string': getter('file'),
      'final getLine(): int': getter('line'),
      'final getTrace(): array': getter('trace'),
      'final getPrevious(): ?Throwable': getter('previous'),
      'final getTraceAsString(): string'(this: Throwable): string {
        return traceOf(this);
      },
      '__toString(): string'(this: Throwable): string {
        const text = this.causes().reverse().map(describe).join('\n\nNext ');
        this.write('string', text);
        return text;
      },
    },
  };
}

export const ThrowableClass = builtinClass('interface Throwable', () => ({
  implements: [StringableClass],
  methods: {
    'getMessage(): string': null,
    'getCode()': null,
    'getFile(): string': null,
    'getLine(): int': null,
    'getTrace(): array': null,
    'getPrevious(): ?Throwable': null,
    'getTraceAsString(): string': null,
  },
}));

export const ExceptionClass: ClassLink = builtinClass('class Exception', () => root(0));
export const ErrorClass: ClassLink = builtinClass('class Error', () => root(undefined));
export const CompileErrorClass = builtinClass('class CompileError', () => ({ extends: ErrorClass }));
export const ParseErrorClass = builtinClass('class ParseError', () => ({ extends: CompileErrorClass }));
export const TypeErrorClass = builtinClass('class TypeError', () => ({ extends: ErrorClass }));
export const ArgumentCountErrorClass = builtinClass('class ArgumentCountError', () => ({
  extends: TypeErrorClass,
}));
export const ValueErrorClass = builtinClass('class ValueError', () => ({ extends: ErrorClass }));
export const ArithmeticErrorClass = builtinClass('class ArithmeticError', () => ({ extends: ErrorClass }));
export const DivisionByZeroErrorClass = builtinClass('class DivisionByZeroError', () => ({
  extends: ArithmeticErrorClass,
}));
export const UnhandledMatchErrorClass = builtinClass('class UnhandledMatchError', () => ({
  extends: ErrorClass,
}));
