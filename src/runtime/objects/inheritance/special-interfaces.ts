/** The built-in interfaces that not every class may implement. */
import type { PhpClass } from '../class.js';
import { ClassFlag, kindTitle } from '../modifiers.js';
import type { Linkage } from './linkage.js';

export function checkSpecialInterface(linkage: Linkage, contract: PhpClass): void {
  const { self } = linkage;
  const { ancestry, flags, methods, displayName } = self;
  if (contract.file !== null || flags & ClassFlag.interface) return;
  const isEnum = flags & ClassFlag.enum;
  const refusal = `${displayName} cannot implement interface ${contract.name}`;
  switch (contract.key) {
    case 'traversable':
      if (flags & ClassFlag.abstract || ancestry.has('iterator') || ancestry.has('iteratoraggregate')) return;
      return linkage.fail(
        `${kindTitle(self)} ${displayName} must implement interface Traversable as part of either Iterator or IteratorAggregate`,
        { file: 'Unknown', line: 0 },
      );
    case 'iterator':
    case 'iteratoraggregate':
      if (!ancestry.has('iterator') || !ancestry.has('iteratoraggregate')) return;
      return linkage.fail(
        `Class ${displayName} cannot implement both Iterator and IteratorAggregate at the same time`,
      );
    case 'throwable':
      if (ancestry.has('exception') || ancestry.has('error')) return;
      return linkage.fail(
        `${kindTitle(self)} ${refusal}${isEnum ? '' : ', extend Exception or Error instead'}`,
      );
    case 'datetimeinterface':
      if (ancestry.has('datetime') || ancestry.has('datetimeimmutable')) return;
      return linkage.fail("DateTimeInterface can't be implemented by user classes");
    case 'unitenum':
    case 'backedenum':
      if (!isEnum) linkage.fail(`Non-enum class ${refusal}`);
      if (contract.key === 'backedenum' && self.backingType === undefined)
        linkage.fail(`Non-backed enum ${refusal}`);
      return;
    case 'serializable':
      if (flags & ClassFlag.abstract || (methods.has('__serialize') && methods.has('__unserialize'))) return;
      return linkage.deprecate(
        `${displayName} implements the Serializable interface, which is deprecated. Implement __serialize() and __unserialize() instead (or in addition, if support for old PHP versions is necessary)`,
      );
  }
}
