/** PHP's checks on a class against its ancestors. Each failure is a fatal error. */
import { deprecate, fatal } from '../../errors/reporting.js';
import type { Members, PhpClass } from '../class.js';
import { ClassFlag, Modifier } from '../modifiers.js';

export function checkAncestors(self: PhpClass, parent: PhpClass | null, interfaces: PhpClass[]): void {
  if (parent !== null && parent.flags & ClassFlag.final)
    fatal(`Class ${self.displayName} cannot extend final class ${parent.name}`);
  for (const contract of interfaces) {
    if (!(contract.flags & ClassFlag.interface))
      fatal(`${self.displayName} cannot implement ${contract.name} - it is not an interface`);
  }
}

function checkSerializable({ ancestry, flags, methods, displayName }: PhpClass): void {
  if (!ancestry.has('serializable') || flags & (ClassFlag.abstract | ClassFlag.interface)) return;
  if (!methods.has('__serialize') || !methods.has('__unserialize'))
    deprecate(
      `${displayName} implements the Serializable interface, which is deprecated. Implement __serialize() and __unserialize() instead (or in addition, if support for old PHP versions is necessary)`,
    );
  if (flags & ClassFlag.enum) fatal(`Enum ${displayName} cannot implement the Serializable interface`);
}

export function checkInheritance({ self }: Members): void {
  checkSerializable(self);
  if (self.flags & (ClassFlag.abstract | ClassFlag.interface | ClassFlag.trait)) return;
  const missing = [...self.methods.values()].filter((method) => method.flags & Modifier.abstract);
  if (missing.length === 0) return;
  const plural = missing.length > 1 ? 's' : '';
  const names =
    missing
      .slice(0, 3)
      .map((method) => method.fullName)
      .join(', ') + (missing.length > 3 ? ', ...' : '');
  fatal(
    `Class ${self.displayName} contains ${missing.length} abstract method${plural} and must therefore be declared abstract or implement the remaining method${plural} (${names})`,
  );
}
