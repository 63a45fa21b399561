import {
  builtinClass,
  ClassFlag,
  constantValue,
  listOf,
  membersOf,
  Modifier,
  type ClassConstant,
  type ClassLink,
  type PhpObject,
} from '../../runtime/index.js';
import {
  constructClassConstant,
  reflectClassConstant,
  ReflectionClassConstantClass,
} from './class-constants.js';
import { reflectClass, ReflectionClassClass } from './classes.js';
import { classArgument, failure, queries, type Mirror } from './reflector.js';
import type { ClassSubject } from './subjects.js';
import { reflectTypeText } from './types.js';

function isCase(constant: ClassConstant | undefined): boolean {
  return constant !== undefined && !!(constant.flags & Modifier.case);
}

function reflectCase(constant: ClassConstant): PhpObject {
  return reflectClassConstant(
    constant,
    constant.owner.backingType ? ReflectionEnumBackedCaseClass : ReflectionEnumUnitCaseClass,
  );
}

function constructCase(this: Mirror<ClassConstant>, target: PhpObject | string, name: string): void {
  constructClassConstant.call(this, target, name);
  if (!isCase(this.subject)) throw failure(`Constant ${this.subject.owner.name}::${name} is not a case`);
}

export const ReflectionEnumClass: ClassLink = builtinClass('class ReflectionEnum', () => ({
  extends: ReflectionClassClass,
  methods: {
    '__construct(object|string $objectOrClass)'(
      this: Mirror<ClassSubject>,
      target: PhpObject | string,
    ): void {
      const phpClass = classArgument(target, -1);
      this.reflect({ phpClass }, phpClass.name);
      if (!(phpClass.flags & ClassFlag.enum)) throw failure(`Class "${phpClass.name}" is not an enum`, -1);
    },
    ...queries<ClassSubject>({
      'hasCase(string $name): bool': ({ phpClass }, name: string) => isCase(phpClass.constants.get(name)),
      'getCase(string $name): ReflectionEnumUnitCase'({ phpClass }, name: string) {
        const constant = phpClass.constants.get(name);
        if (constant === undefined) throw failure(`Case ${phpClass.name}::${name} does not exist`);
        if (!isCase(constant)) throw failure(`${phpClass.name}::${name} is not a case`);
        return reflectCase(constant);
      },
      'getCases(): array': ({ phpClass }) =>
        listOf([...phpClass.constants.values()].filter(isCase).map(reflectCase)),
      'isBacked(): bool': ({ phpClass }) => phpClass.backingType !== undefined,
      'getBackingType(): ?ReflectionNamedType': ({ phpClass: { backingType } }) =>
        backingType ? reflectTypeText(backingType) : null,
    }),
  },
}));

export const ReflectionEnumUnitCaseClass: ClassLink = builtinClass('class ReflectionEnumUnitCase', () => ({
  extends: ReflectionClassConstantClass,
  methods: {
    '__construct(object|string $class, string $constant)': constructCase,
    ...queries<ClassConstant>({
      'getEnum(): ReflectionEnum': ({ owner }) => reflectClass(owner),
      'getValue(): UnitEnum': constantValue,
    }),
  },
}));

export const ReflectionEnumBackedCaseClass: ClassLink = builtinClass(
  'class ReflectionEnumBackedCase',
  () => ({
    extends: ReflectionEnumUnitCaseClass,
    methods: {
      '__construct(object|string $class, string $constant)'(
        this: Mirror<ClassConstant>,
        target: PhpObject | string,
        name: string,
      ): void {
        constructCase.call(this, target, name);
        const { owner } = this.subject;
        if (owner.backingType === undefined)
          throw failure(`Enum case ${owner.name}::${name} is not a backed case`);
      },
      ...queries<ClassConstant>({
        'getBackingValue(): string|int': (constant) => membersOf(constantValue(constant) as PhpObject).$value,
      }),
    },
  }),
);
