/** The ways in which Phlower compiles a program. Each gives the output, one byte per character. */
import { createContext, Script } from 'node:vm';
import { MemoryFileSystem, run } from '../../dist/index.js';

const [context, callAction] = [createContext({}), new Script('action()')];

/** A miscompiled program may crash, or never end. */
function outputOf(source, options) {
  context.action = () => run(source, options).bytes;
  try {
    return Buffer.from(callAction.runInContext(context, { timeout: 20_000, displayErrors: false })).toString(
      'latin1',
    );
  } catch (thrown) {
    return `crashed: ${String(thrown?.stack).split('\n').slice(0, 4).join('\n')}`;
  }
}

export const FORMS = {
  program: (source, path) => outputOf(source, { filename: path }),
  'counted program': (source, path) => outputOf(source, { filename: path, lifetimes: 'counted' }),
  unit: (source, path) =>
    outputOf(`<?php require '${path.replace(/['\\]/g, '\\$&')}';`, {
      fileSystem: new MemoryFileSystem({ [path]: source }),
    }),
};

/** Few real programs count lifetimes, so few of these do. */
export function formsFor(seed) {
  return ['program', 'unit', ...(seed % 5 === 0 ? ['counted program'] : [])];
}
