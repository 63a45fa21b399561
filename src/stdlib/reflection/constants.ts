import {
  builtinClass,
  constant,
  constantKey,
  isConstantDefined,
  realm,
  silence,
  typeName,
  unsilence,
  withoutLeadingBackslash,
  type GlobalConstant,
} from '../../runtime/index.js';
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

/** A built-in constant shows that it is deprecated only by saying so when it is read. */
function builtinConstant(name: string): GlobalConstant {
  const { errorHandler, lastError } = realm;
  realm.errorHandler = null;
  const value = unsilence(silence(), constant(name));
  const attributes = realm.lastError === lastError ? [] : [{ name: 'Deprecated' }];
  Object.assign(realm, { errorHandler, lastError });
  return { name, value, file: null, attributes };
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
