import {
  builtin,
  complain,
  listOf,
  observer,
  realm,
  warn,
  type Callable,
  type PhpArray,
  type Ref,
} from '../../../runtime/index.js';
import { mayChangeHeaders, response } from './response.js';

export const header = builtin(
  'header(string $header, bool $replace = true, int $response_code = 0): void',
  (text: string, replaces: boolean, status: number): void => {
    const line = text.replace(/[ \t-\r]+$/, '');
    if (!mayChangeHeaders() || line === '') return;
    if (/[\r\n]/.test(line))
      return warn('Header may not contain more than a single header, new line detected');
    if (line.includes('\0')) return warn('Header may not contain NUL bytes');
    const head = response();
    if (/^HTTP\//i.test(line)) {
      head.hasStatusLine = true;
      head.status = status || Number(/ (\d+)/.exec(line)?.[1] ?? 200);
      return;
    }
    const isRedirect = head.status === 201 || (head.status >= 300 && head.status < 400);
    if (/^location:/i.test(line) && !isRedirect) head.status = 302;
    else if (/^www-authenticate:/i.test(line)) head.status = 401;
    if (status !== 0) head.status = status;
    if (replaces) head.remove(line.split(':', 1)[0]);
    head.lines.push(line);
  },
);

export const header_remove = builtin(
  'header_remove(?string $name = null): void',
  (name: string | null): void => {
    if (!mayChangeHeaders()) return;
    if (name === null) response().lines = [];
    else if (name.includes(':')) warn('Header to delete may not contain colon.');
    else response().remove(name);
  },
);

export const headers_list = builtin('headers_list(): array', (): PhpArray =>
  listOf(realm.host.sendHeaders ? [...response().lines] : []),
);

export const headers_sent = builtin(
  'headers_sent(&$filename = null, &$line = null): bool',
  (file?: Ref, line?: Ref): boolean => {
    const start = realm.outputStart;
    if (file !== undefined) file.value = start?.file ?? '';
    if (line !== undefined) line.value = start?.line ?? 0;
    return start !== null;
  },
);

export const header_register_callback = builtin(
  'header_register_callback(callable $callback): bool',
  (callback: Callable): true => {
    response().callback = callback;
    observer?.rootChanged([callback]);
    return true;
  },
);

export const http_response_code = builtin(
  'http_response_code(int $response_code = 0): int|bool',
  (status: number): number | boolean => {
    const head = response();
    const previous = head.status;
    if (status === 0) return previous || false;
    const start = realm.outputStart;
    if (start !== null) {
      complain(
        `Cannot set response code - headers already sent (output started at ${start.file}:${start.line})`,
      );
      return false;
    }
    if (head.hasStatusLine) complain("Calling http_response_code() after header('HTTP/...') has no effect");
    head.status = status;
    return previous || true;
  },
);
