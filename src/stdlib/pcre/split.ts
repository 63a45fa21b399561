import { builtin, PhpArray } from '../../runtime/index.js';
import { PREG_SPLIT_DELIM_CAPTURE, PREG_SPLIT_NO_EMPTY, PREG_SPLIT_OFFSET_CAPTURE } from './constants.js';
import { clearError } from './last-error.js';
import { matchedCount } from './matching/captures.js';
import { compilePattern, type Match, type Outcome } from './matching/pattern.js';
import { Subject } from './matching/subject.js';

export const preg_split = builtin(
  'preg_split(string $pattern, string $subject, int $limit = -1, int $flags = 0): array|false',
  (regex: string, bytes: string, limit: number, flags: number): PhpArray | false => {
    const pattern = compilePattern(regex);
    if (!pattern) return false;
    clearError();
    let remaining = limit === 0 || limit === -1 ? Infinity : limit;
    const subject = remaining > 1 ? pattern.subject(bytes) : new Subject(bytes);
    if (!subject) return false;
    const withOffsets = (flags & PREG_SPLIT_OFFSET_CAPTURE) !== 0;
    const pieces = new PhpArray();
    const add = (piece: string, offset: number): boolean => {
      if (piece === '' && flags & PREG_SPLIT_NO_EMPTY) return false;
      pieces.push(withOffsets ? new PhpArray([piece, offset]) : piece);
      return true;
    };
    let last: Match | undefined;
    let offset = 0;
    while (remaining > 1) {
      const match: Outcome = last
        ? pattern.findAfter(subject, last, withOffsets)
        : pattern.find(subject, 0, withOffsets);
      if (match === false) return false;
      if (match === null) break;
      if (add(bytes.slice(offset, subject.offsetAt(match.start)), offset)) remaining--;
      const count = flags & PREG_SPLIT_DELIM_CAPTURE ? matchedCount(match) : 0;
      for (let group = 1; group < count; group++)
        add(match.groups[group] ?? '', match.offsets?.[group] ?? -1);
      offset = subject.offsetAt(match.end);
      last = match;
    }
    add(bytes.slice(offset), offset);
    return pieces;
  },
);
