import { argumentError, builtin, warn, type PhpArray } from '../../../runtime/index.js';
import { openStream, withStream } from '../../streams/opening.js';
import { INI_SCANNER_NORMAL, INI_SCANNER_TYPED, IniParser, IniSyntaxError } from './ini-parser.js';

function parseIni(
  text: string,
  source: string,
  keepsSections: boolean,
  mode: number = INI_SCANNER_NORMAL,
): PhpArray | false {
  if (mode < INI_SCANNER_NORMAL || mode > INI_SCANNER_TYPED) {
    warn('Invalid scanner mode');
    return false;
  }
  try {
    return new IniParser(text.split('\0', 1)[0], mode).parse(keepsSections);
  } catch (thrown) {
    if (!(thrown instanceof IniSyntaxError)) throw thrown;
    warn(`${thrown.message} in ${source} on line ${thrown.line}\n`);
    return false;
  }
}

export const parse_ini_string = builtin(
  'parse_ini_string(string $ini_string, bool $process_sections = false, int $scanner_mode = INI_SCANNER_NORMAL): array|false',
  (text: string, keepsSections: boolean, mode?: number): PhpArray | false =>
    parseIni(text, 'Unknown', keepsSections, mode),
);

export const parse_ini_file = builtin(
  'parse_ini_file(string $filename, bool $process_sections = false, int $scanner_mode = INI_SCANNER_NORMAL): array|false',
  (name: string, keepsSections: boolean, mode?: number): PhpArray | false => {
    if (name === '') throw argumentError(0, 'must not be empty');
    return withStream(openStream(name, 'rb', true), (stream) =>
      parseIni(stream.readAll(), name, keepsSections, mode),
    );
  },
);
