export interface Command {
  readonly help: string;
  /** Gives the exit code. */
  main(words: string[]): number | Promise<number>;
}

/** Something that the user can put right. It is shown as one line, with no stack trace. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly exitCode = 1,
  ) {
    super(message);
  }
}

export class UsageError extends Refusal {
  constructor(message: string) {
    super(message, 2);
  }
}

/** Thrown by a command that meets `--help` or `--version` among its own options. */
export class InformationRequest extends Error {
  constructor(readonly subject: 'help' | 'version') {
    super(subject);
  }
}

export function answerStandardOption(word: string | undefined): void {
  if (word === '--help' || word === '-h') throw new InformationRequest('help');
  if (word === '--version' || word === '-v') throw new InformationRequest('version');
}

/** Runs a file operation, turning the system's error into a refusal that starts with `attempt`. */
export function explaining<Result>(attempt: string, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    if (!(thrown instanceof Error && 'code' in thrown)) throw thrown;
    throw new Refusal(`${attempt}: ${/^E\w+: ([^,]+)/.exec(thrown.message)?.[1] ?? thrown.message}`);
  }
}
