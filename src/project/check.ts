/** Finds, without running anything, what would stop some files from running. */
import type { DiagnosticCode, Span } from '../compiler/diagnostics/diagnostic.js';
import { explainPastedName } from '../compiler/diagnostics/pasted-characters.js';
import { compile } from '../compiler/index.js';
import { builtinClass, builtinConstant, builtinFunction } from '../compiler/manifest/index.js';
import { decodeUtf8, lowerCase } from '../runtime/values/text.js';
import { outline, symbolKey, type Outline, type SymbolKind } from './outline.js';

export interface Finding {
  readonly file: string;
  readonly line: number;
  /** From 1, in bytes. */
  readonly column: number;
  /** A warning does not stop the code from running. */
  readonly severity: 'error' | 'warning';
  readonly code: DiagnosticCode | `missing-${SymbolKind}` | 'no-open-tag' | 'lifetimes';
  readonly message: string;
  /** What is missing. */
  readonly name?: string;
}

const IS_BUILTIN: Record<SymbolKind, (name: string) => unknown> = {
  function: (name) => builtinFunction(lowerCase(name)),
  class: (name) => builtinClass(lowerCase(name)),
  constant: (name) => builtinConstant(name),
};

export function check(files: readonly { path: string; source: Uint8Array }[]): Finding[] {
  const outlines = files.map(({ source }) => outline(source));
  const declared = new Set(outlines.flatMap((each) => [...each.declared]));
  const extensions = new Set(outlines.flatMap((each) => [...each.probedExtensions]));
  return files.flatMap(({ path, source }, index) =>
    [
      ...compileFindings(path, source),
      ...missingSymbols(path, outlines[index], declared, extensions),
      ...fibers(path, outlines[index]),
      ...(files.length > 1 ? lifetimeNotice(path, outlines[index]) : []),
    ].sort((left, right) => left.line - right.line || left.column - right.column),
  );
}

function positionIn(file: string, { line, column }: Span): Pick<Finding, 'file' | 'line' | 'column'> {
  return { file, line, column: column + 1 };
}

function compileFindings(file: string, source: Uint8Array): Finding[] {
  const { diagnostics } = compile(source, { filename: file, kind: 'unit' });
  return diagnostics.map(({ span, severity, code, message, note }) => ({
    ...positionIn(file, span),
    severity,
    code,
    message: note === undefined ? message : `${message} (${note})`,
  }));
}

/** Among several files, this one may be loaded after code that does not count has run. */
function lifetimeNotice(file: string, { observesLifetimes: span }: Outline): Finding[] {
  if (span === undefined) return [];
  const message =
    'this depends on when objects are freed; if the file is autoloaded or included by a computed path, ' +
    'they last until shutdown unless you pass --lifetimes counted';
  return [{ ...positionIn(file, span), severity: 'warning', code: 'lifetimes', message }];
}

function fibers(file: string, outline: Outline): Finding[] {
  const message = 'Phlower does not support fibers';
  return outline.fibers.map((span) => ({
    ...positionIn(file, span),
    severity: 'error',
    code: 'unsupported',
    message,
  }));
}

/** How the names of an extension start, where that is not with its own name. */
const EXTENSION_PREFIXES = new Map([
  ['bcmath', /^bc/],
  ['fileinfo', /^(?:finfo|fileinfo_|mime_content_type)/],
  ['gd', /^(?:image|img_|gd_)/],
  [
    'intl',
    /^(?:intl|idna?_|grapheme_|normalizer|transliterator|collator|locale|(?:number|message)formatter)/,
  ],
  ['pcntl', /^(?:pcntl_|sig)/],
  ['pgsql', /^pg(?:sql)?_/],
  ['sockets', /^(?:socket_|sock_|sol_|af_)/],
]);

function belongsTo(extension: string, name: string): boolean {
  return (
    !name.includes('\\') && (EXTENSION_PREFIXES.get(extension)?.test(name) ?? name.startsWith(extension))
  );
}

function missingSymbols(
  file: string,
  { uses, probed }: Outline,
  declared: ReadonlySet<string>,
  extensions: ReadonlySet<string>,
): Finding[] {
  return uses
    .filter(
      ({ kind, names }) =>
        !names.some((name) => IS_BUILTIN[kind](name) || declared.has(symbolKey(kind, name))),
    )
    .map(({ kind, names, span }) => {
      const name = decodeUtf8(names.at(-1)!) + (kind === 'function' ? '()' : '');
      // A library tests for an extension in one file, and uses it in another.
      const extension = [...extensions].find((each) => belongsTo(each, lowerCase(name)));
      const excuse = names.some((each) => probed.has(symbolKey(kind, each)))
        ? ', but this file tests for it'
        : extension && `, but the code tests for the ${extension} extension`;
      const cause = explainPastedName(names.at(-1)!);
      const reason = name.includes('\\')
        ? 'is not in the checked files'
        : 'is not in Phlower or the checked files';
      return {
        ...positionIn(file, span),
        severity: excuse ? 'warning' : 'error',
        code: `missing-${kind}`,
        message: `${kind} ${name} ${reason}${excuse ?? ''}${cause ? ` (${cause})` : ''}`,
        name: decodeUtf8(names.at(-1)!),
      };
    });
}
