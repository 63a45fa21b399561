import { calleeName, complain, exception, type ClassLink } from '../../../runtime/index.js';

/** Why an operation failed. A method throws it, while its procedural alias only warns. */
export class Failure {
  constructor(
    private readonly kind: ClassLink,
    readonly message: string,
    private readonly namesCallee = true,
  ) {}

  throw(): never {
    throw exception(this.kind, this.namesCallee ? `${calleeName()}(): ${this.message}` : this.message);
  }
}

export function orThrow<Result>(result: Result | Failure): Result {
  return result instanceof Failure ? result.throw() : result;
}

export function orWarn<Result>(result: Result | Failure): Result | false {
  if (!(result instanceof Failure)) return result;
  complain(result.message);
  return false;
}
