/** `phlower/bundle/compiler`, which only a bundle with `eval` imports. */
import { compile } from '../../compiler/index.js';
import type { Host, Loader } from '../../runtime/program/host.js';
import type { Definitions } from '../../runtime/program/library.js';
import { stdlib } from '../linkage.js';
import { SourceLoader, withCompiler } from '../source-loader.js';

export function withEvaluation(host: Host): Host {
  return withCompiler(host, compile);
}

export interface Evaluation {
  readonly evaluate: Loader['evaluate'];
  /** Evaluated code may name any built-in. */
  readonly links: Definitions;
}

/** The same, for a program that is already running. */
export function evaluation(host: Host): Evaluation {
  const loader = new SourceLoader(compile, host);
  return { evaluate: (code, name) => loader.evaluate(code, name), links: stdlib };
}
