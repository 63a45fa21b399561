import {
  argumentError,
  builtinClass,
  ClassFlag,
  error,
  findClass,
  isInt,
  kindName,
  listOf,
  lowerCase,
  PhpArray,
  typeName,
  withoutLeadingBackslash,
  type AttributeUse,
  type ClassLink,
  type PhpClass,
  type PhpObject,
} from '../../runtime/index.js';
import { runAt, type Site } from './declaration-site.js';
import { constructWith } from './instantiation.js';
import { failure, mirrorDefinition, newMirror, queries, uncloneable, type Query } from './reflector.js';

/** In the order of the bits of `Attribute::TARGET_*`. */
const TARGETS = [
  'class',
  'function',
  'method',
  'property',
  'class constant',
  'parameter',
  'constant',
] as const;
const TARGET_ALL = 127;
const IS_REPEATABLE = 128;
const IS_INSTANCEOF = 2;

/** A declaration that can have attributes. */
export interface Attributed extends Site {
  readonly target: (typeof TARGETS)[number];
  readonly attributes: readonly AttributeUse[] | undefined;
  /** Whether the declaration is a property hook. */
  readonly isHook?: boolean;
}

interface AttributeSubject {
  readonly use: AttributeUse;
  readonly on: Attributed;
}

function nameFilter(name: string | null, flags: number): (use: AttributeUse) => boolean {
  if (flags & ~IS_INSTANCEOF) throw argumentError(1, 'must be a valid attribute filter flag');
  if (name === null) return () => true;
  if (!(flags & IS_INSTANCEOF))
    return (use) => lowerCase(use.name) === lowerCase(withoutLeadingBackslash(name));
  const base = findClass(name);
  if (base === undefined) throw error(`Class "${name}" not found`);
  return (use) => findClass(use.name)?.isA(base) ?? false;
}

/** The `getAttributes` method of a reflection class. */
export function attributeQueries<Subject>(
  declarationOf: (subject: Subject) => Attributed,
): Record<string, Query<Subject>> {
  return {
    'getAttributes(?string $name = null, int $flags = 0): array'(
      subject,
      name: string | null,
      flags: number,
    ): PhpArray {
      const on = declarationOf(subject);
      const uses = (on.attributes ?? []).filter(nameFilter(name, flags));
      return listOf(
        uses.map((use) =>
          newMirror<AttributeSubject>(ReflectionAttributeClass).reflect({ use, on }, use.name),
        ),
      );
    },
  };
}

function argumentsOf(use: AttributeUse, site: Site): PhpArray {
  return use.arguments === undefined ? new PhpArray() : runAt(site, use.arguments);
}

function targetBit({ on }: AttributeSubject): number {
  return 1 << TARGETS.indexOf(on.target);
}

function isRepeated({ use, on }: AttributeSubject): boolean {
  return on.attributes!.some((other) => other !== use && lowerCase(other.name) === lowerCase(use.name));
}

/** The flags of the `#[Attribute]` on an attribute's class. */
function declaredFlags(phpClass: PhpClass): number {
  const marker = phpClass.annotations.attributes?.find(({ name }) => lowerCase(name) === 'attribute');
  if (marker === undefined)
    throw error(`Attempting to use non-attribute class "${phpClass.name}" as attribute`);
  const [flags = TARGET_ALL] = argumentsOf(marker, {
    scope: phpClass,
    file: phpClass.file,
    line: phpClass.line,
  }).values();
  if (!isInt(flags))
    throw error(
      `Attribute::__construct(): Argument #1 ($flags) must be of type int, ${typeName(flags)} given`,
    );
  if (flags < 0 || flags > (TARGET_ALL | IS_REPEATABLE)) throw error('Invalid attribute flags specified');
  return Number(flags);
}

/** The rules of PHP's own attributes, which `#[DelayedTargetValidation]` puts off from compile time until now. */
function builtinObjection(
  { key, name }: PhpClass,
  { target, scope, isHook }: Attributed,
): string | undefined {
  if (key === 'nodiscard' && isHook) return '#[\\NoDiscard] is not supported for property hooks';
  if (target !== 'class') return undefined;
  const { flags } = scope!;
  const kind = kindName(scope!);
  if (key === 'deprecated' && kind !== 'trait') return `Cannot apply #[\\${name}] to ${kind} ${scope!.name}`;
  if (key !== 'attribute' && key !== 'allowdynamicproperties') return undefined;
  if (kind !== 'class') return `Cannot apply #[\\${name}] to ${kind} ${scope!.name}`;
  const modifier = key === 'attribute' ? 'abstract' : 'readonly';
  return flags & ClassFlag[modifier]
    ? `Cannot apply #[\\${name}] to ${modifier} class ${scope!.name}`
    : undefined;
}

function newInstance(subject: AttributeSubject): PhpObject {
  const { use, on } = subject;
  const phpClass = findClass(use.name);
  if (phpClass === undefined) throw error(`Attribute class "${use.name}" not found`);
  const flags = declaredFlags(phpClass);
  if (!(flags & targetBit(subject))) {
    const allowed = TARGETS.filter((_, bit) => flags & (1 << bit)).join(', ');
    throw error(`Attribute "${use.name}" cannot target ${on.target} (allowed targets: ${allowed})`);
  }
  if (!(flags & IS_REPEATABLE) && isRepeated(subject))
    throw error(`Attribute "${use.name}" must not be repeated`);
  const objection = builtinObjection(phpClass, on);
  if (objection !== undefined) throw error(objection);
  const values = argumentsOf(use, on);
  if (values.size > 0 && !phpClass.methods.has('__construct'))
    throw error(`Attribute class ${phpClass.name} does not have a constructor, cannot pass arguments`);
  return runAt({ scope: null, file: on.file, line: use.line ?? on.line }, () =>
    constructWith(phpClass, values),
  );
}

function describeAttribute({ use: { name, argumentTexts: texts = [] } }: AttributeSubject): string {
  if (texts.length === 0) return `Attribute [ ${name} ]\n`;
  const lines = texts.map((text, position) => `    Argument #${position} [ ${text} ]\n`);
  return `Attribute [ ${name} ] {\n  - Arguments [${texts.length}] {\n${lines.join('')}  }\n}\n`;
}

export const ReflectionAttributeClass: ClassLink = builtinClass('class ReflectionAttribute', () => ({
  ...mirrorDefinition('name'),
  constants: { 'int IS_INSTANCEOF': IS_INSTANCEOF },
  methods: {
    ...queries<AttributeSubject>({
      'getName(): string': ({ use }) => use.name,
      'getTarget(): int': targetBit,
      'isRepeated(): bool': isRepeated,
      'getArguments(): array': ({ use, on }) => argumentsOf(use, on),
      'newInstance(): object': newInstance,
      '__toString(): string': describeAttribute,
    }),
    ...uncloneable(),
    'private __construct()'(): never {
      throw failure('Cannot directly instantiate ReflectionAttribute');
    },
  },
}));
