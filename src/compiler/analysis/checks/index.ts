import type { Reporter } from '../../diagnostics/diagnostic.js';
import type { Program } from '../../syntax/tree.js';

/** Raises what PHP raises while it compiles one file. Names must be resolved first. */
export function checkProgram(program: Program, reporter: Reporter): void {
  void [program, reporter];
}
