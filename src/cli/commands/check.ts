import { check, type Finding } from '../../project/check.js';
import { UsageError } from '../command.js';
import { lacksOpenTag, NO_OPEN_TAG } from '../../project/open-tag.js';
import { readInputs } from '../inputs.js';
import { parseOptions } from '../options.js';
import { counted, print } from '../terminal.js';

export const help = `Usage: phlower check PATH... [--format text|json]

Lists, without running anything, what would stop PHP code from running: compile errors,
unsupported constructs, and functions, classes and constants that neither Phlower nor the
checked files have. Name a project's dependencies too. Exits 1 on a finding; warnings do not count.

  --format json   print { files, findings, warnings, summary }
`;

interface SummaryRow {
  readonly code: Finding['code'];
  readonly name?: string;
  count: number;
}

export function main(words: string[]): number {
  const { values, positionals } = parseOptions(words, { format: { type: 'string', default: 'text' } });
  if (values.format !== 'text' && values.format !== 'json') throw new UsageError('--format is text or json');
  if (positionals.length === 0) throw new UsageError('name the files or directories to check');
  const inputs = readInputs(positionals);
  const all = [...check(inputs), ...inputs.filter(({ source }) => lacksOpenTag(source)).map(noOpenTag)];
  const findings = all.filter(({ severity }) => severity === 'error');
  const warnings = all.filter(({ severity }) => severity === 'warning');
  const summary = summarize(findings);
  if (values.format === 'json') {
    print(`${JSON.stringify({ files: inputs.length, findings, warnings, summary }, null, 2)}\n`);
  } else {
    const totals = `${counted(findings.length, 'finding')}, ${counted(warnings.length, 'warning')}`;
    const sections = [
      all.map(
        ({ file, line, column, severity, message }) => `${file}:${line}:${column}: ${severity}: ${message}`,
      ),
      summary.map(({ code, name = '', count }) => `${String(count).padStart(5)}  ${code} ${name}`.trimEnd()),
      [`Checked ${counted(inputs.length, 'file')}: ${totals}.`],
    ];
    print(sections.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n'));
  }
  return findings.length > 0 ? 1 : 0;
}

function noOpenTag({ path }: { path: string }): Finding {
  return { file: path, line: 1, column: 1, severity: 'warning', code: 'no-open-tag', message: NO_OPEN_TAG };
}

/** The commonest first. */
function summarize(findings: readonly Finding[]): SummaryRow[] {
  const rows = new Map<string, SummaryRow>();
  for (const { code, name } of findings) {
    const key = `${code} ${name}`;
    if (!rows.has(key)) rows.set(key, { code, name, count: 0 });
    rows.get(key)!.count++;
  }
  return [...rows.values()].sort((left, right) => right.count - left.count);
}
