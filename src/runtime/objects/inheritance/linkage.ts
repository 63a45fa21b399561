/** The classes that are being linked. Autoloading nests them, and type checks may already see them. */
import { E_DEPRECATED } from '../../errors/levels.js';
import { fatal, report, type Location } from '../../errors/reporting.js';
import { caught, checkpoint } from '../../errors/throwing.js';
import { perRealm, realm } from '../../program/realm.js';
import { toString } from '../../values/conversion.js';
import { lowerCase } from '../../values/text.js';
import type { PhpClass } from '../class.js';
import type { ClassDeclaration } from '../declaration.js';
import { findClass, loadedClass } from '../lookup.js';

/** `undefined` while the answer depends on a class that is not loaded. */
export type Verdict = boolean | undefined;

export const linking = perRealm(() => ({
  /** By lower-case name. */
  classes: new Map<string, Linkage>(),
  /** The classes that undecided checks are waiting for. */
  wanted: new Set<string>(),
}));

/** One class on its way from its declaration to the realm's table. */
export class Linkage {
  /** Its tables are complete, so it can be a parent while its own checks wait. */
  isBuilt = false;
  /** A type check has relied on it, so it can no longer be withdrawn. */
  isReliedOn = false;
  /** The checks to repeat once the wanted classes have been autoloaded. */
  readonly obligations: (() => void)[] = [];
  /** The methods, hooks and properties that `#[\Override]` is true of. */
  readonly overriding = new Set<object>();
  readonly location: Location;
  private readonly deprecations: [message: string, location: Location][] = [];

  constructor(
    readonly self: PhpClass,
    readonly declaration: ClassDeclaration,
  ) {
    this.location = { file: declaration.file.path, line: declaration.line };
  }

  fail(message: string, location = this.location): never {
    realm.errorHandler = null;
    this.reportDeprecations();
    return fatal(message, location);
  }

  /** An error handler must not meet a half-linked class, so the report waits. */
  deprecate(message: string, location = this.location): void {
    this.deprecations.push([message, location]);
  }

  reportDeprecations(): void {
    for (const [message, location] of this.deprecations.splice(0)) report(E_DEPRECATED, message, location);
  }

  /** Calls `refuse` unless `check` holds, with the missing class if that is why. */
  require(check: () => Verdict, refuse: (missing?: string) => void): void {
    const verdict = check();
    if (verdict === false) refuse();
    else if (verdict === undefined) {
      this.obligations.push(() => {
        const final = check();
        if (!final) refuse(final === undefined ? [...linking().wanted][0] : undefined);
      });
    }
  }

  /** An autoloader may link further classes, which take over the names that are still wanted. */
  loadWantedClasses(): void {
    const { wanted } = linking();
    for (const name of wanted) {
      wanted.delete(name);
      this.withoutRetreat(
        () => findClass(name),
        () => `, while autoloading ${name}`,
      );
    }
  }

  /** Makes an exception from `action` fatal, if `circumstances` gives words for that. */
  withoutRetreat<Result>(action: () => Result, circumstances: () => string | undefined): Result {
    const start = checkpoint();
    try {
      return action();
    } catch (thrown) {
      const words = circumstances();
      if (words === undefined) throw thrown;
      const uncaught = toString(caught(thrown, start));
      return this.fail(`During inheritance of ${this.self.displayName}${words}: Uncaught ${uncaught}`);
    }
  }
}

/** A class as type checks see it: loaded, or being linked. */
export function knownClass(name: string): PhpClass | undefined {
  const found = loadedClass(name);
  if (found !== undefined) return found;
  const linkage = linking().classes.get(lowerCase(name));
  if (linkage !== undefined) linkage.isReliedOn = true;
  return linkage?.self;
}

/** A class that still waits for its ancestors has only their names. */
export function willDescendFrom(child: PhpClass, ancestor: PhpClass, seen = new Set<PhpClass>()): boolean {
  if (child.isA(ancestor)) return true;
  const linkage = linking().classes.get(child.key);
  if (linkage === undefined || linkage.isBuilt || seen.has(child)) return false;
  seen.add(child);
  const { extends: parent, implements: interfaces = [] } = linkage.declaration;
  return [parent, ...interfaces].some((name) => {
    const found = name === undefined ? name : knownClass(name);
    return found !== undefined && willDescendFrom(found, ancestor, seen);
  });
}
