/** A float whose value is a safe integer, which as a bare number would be an int. Make one with `float`. */
export class Float {
  constructor(readonly value: number) {}
}

/** A PHP resource. Extensions subclass it. */
export class Resource {
  constructor(
    readonly id: number,
    /** `Unknown` once it is closed. */
    public type: string,
  ) {}
}
