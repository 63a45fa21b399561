import {
  builtinClass,
  constantKey,
  isConstantDefined,
  realm,
  typeName,
  withoutLeadingBackslash,
  type GlobalConstant,
} from '../../runtime/index.js';
import { inspectConstant } from '../core/deprecation.js';
import { attributeQueries } from './attributes.js';
import { describeConstantValue } from './descriptions/values.js';
import { extensionOfBuiltinConstant } from './extension-names.js';
import { extensionQueries } from './extensions.js';
import {
  failure,
  isDeprecated,
  mirrorDefinition,
  namespaceOf,
  queries,
  shortName,
  type Mirror,
} from './reflector.js';

function builtinConstant(name: string): GlobalConstant {
  const found = inspectConstant(name);
  return {
    name,
    value: found.value,
    file: null,
    attributes: found.isDeprecated ? [{ name: 'Deprecated' }] : [],
  };
}

function describe(subject: GlobalConstant): string {
  const { name, value, file } = subject;
  const traits = [...(file === null ? ['persistent'] : []), ...(isDeprecated(subject) ? ['deprecated'] : [])];
  return `Constant [ ${traits.length > 0 ? `<${traits.join(', ')}> ` : ''}${typeName(value)} ${name} ] { ${describeConstantValue(value)} }\n`;
}

export const ReflectionConstantClass = builtinClass('class ReflectionConstant', () => ({
  ...mirrorDefinition('name'),
  refuses: { cloning: true, serialization: true, dynamicProperties: true },
  methods: {
    '__construct(string $name)'(this: Mirror<GlobalConstant>, given: string): void {
      const name = withoutLeadingBackslash(given);
      if (!isConstantDefined(name)) throw failure(`Constant "${given}" does not exist`);
      this.reflect(realm.constants.get(constantKey(name)) ?? builtinConstant(name), given);
    },
    ...queries<GlobalConstant>({
      'getName(): string': ({ name }) => name,
      'getNamespaceName(): string': ({ name }) => namespaceOf(name),
      'getShortName(): string': ({ name }) => shortName(name),
      'getValue(): mixed': ({ value }) => value,
      'isDeprecated(): bool': isDeprecated,
      'getFileName(): string|false': ({ file }) => file?.path ?? false,
      ...extensionQueries<GlobalConstant>(({ name, file }) =>
        file === null ? extensionOfBuiltinConstant(name) : undefined,
      ),
      '__toString(): string': describe,
      ...attributeQueries<GlobalConstant>(({ attributes }) => ({
        scope: null,
        file: null,
        line: 0,
        target: 'constant',
        attributes,
      })),
    }),
  },
}));
