import type { Span } from '../diagnostics/diagnostic.js';

/** Turns offsets into spans. As in PHP, `\n`, `\r\n` and a lone `\r` each end a line. */
export class LineIndex {
  private readonly starts = [0];

  constructor(source: string) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(source)) this.starts.push(lineBreak.lastIndex);
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return high;
  }

  span(start: number, end: number): Span {
    const line = this.lineAt(start);
    const isOneLine = line === this.starts.length || end <= this.starts[line];
    return {
      start,
      end,
      line,
      column: start - this.starts[line - 1],
      endLine: isOneLine ? line : this.lineAt(end - 1),
    };
  }
}
