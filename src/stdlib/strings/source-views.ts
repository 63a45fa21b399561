/** PHP source as coloured HTML, or without its comments. */
import { builtin, builtinAlias, complain, echo, realm } from '../../runtime/index.js';
import { openStream, withStream } from '../streams/opening.js';
import { scan, type Token } from '../tokenizer/lexer.js';
import { isIgnorable } from '../tokenizer/lexicon.js';
import * as T from '../tokenizer/tokens.js';

const COLOURS = {
  html: '#000000',
  comment: '#FF8000',
  string: '#DD0000',
  default: '#0000BB',
  keyword: '#007700',
};
const ESCAPES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '\t': '    ' };

type Style = keyof typeof COLOURS;

function styleOf({ id, text }: Token): Style {
  if (id === T.T_INLINE_HTML) return 'html';
  if (id === T.T_COMMENT || id === T.T_DOC_COMMENT) return 'comment';
  if (text.endsWith('"') && id < 256) return 'string';
  if (id === T.T_ENCAPSED_AND_WHITESPACE || id === T.T_CONSTANT_ENCAPSED_STRING) return 'string';
  const hasValue = id >= T.T_LNUMBER && id <= T.T_NUM_STRING;
  const isMagicConstant = id >= T.T_LINE && id <= T.T_NS_C;
  return hasValue || isMagicConstant || (id >= T.T_OPEN_TAG && id <= T.T_CLOSE_TAG) ? 'default' : 'keyword';
}

function opening(tag: string, style: Style): string {
  return `<${tag} style="color: ${realm.ini.get(`highlight.${style}`) ?? COLOURS[style]}">`;
}

function highlight(source: string, returns: boolean): string | true {
  let html = `<pre>${opening('code', 'html')}`;
  let current: Style = 'html';
  const change = (style: Style): void => {
    if (style === current) return;
    html += (current === 'html' ? '' : '</span>') + (style === 'html' ? '' : opening('span', style));
    current = style;
  };
  for (const token of scan(source)) {
    if (token.id !== T.T_WHITESPACE) change(styleOf(token));
    html += token.text.replace(/[<>&\t]/g, (character) => ESCAPES[character]);
  }
  change('html');
  html += '</code></pre>';
  if (returns) return html;
  echo(html);
  return true;
}

function sourceAt(path: string): string | false {
  return withStream(openStream(path, 'rb', true), (stream) => stream.readAll());
}

export const highlight_string = builtin(
  'highlight_string(string $string, bool $return = false): string|true',
  highlight,
);

export const highlight_file = builtin(
  'highlight_file(string $filename, bool $return = false): string|bool',
  (path: string, returns: boolean): string | boolean => {
    const source = sourceAt(path);
    if (source === false) complain(`Failed opening '${path}' for highlighting`);
    return source !== false && highlight(source, returns);
  },
);

export const show_source = builtinAlias('show_source', highlight_file);

export const php_strip_whitespace = builtin(
  'php_strip_whitespace(string $filename): string',
  (path: string): string => {
    let result = '';
    let afterSpace = false;
    let afterHeredoc = false;
    for (const { id, text } of scan(sourceAt(path) || '')) {
      if (afterHeredoc) [result, afterSpace] = [`${result}${id === T.T_WHITESPACE ? '' : text}\n`, true];
      else if (id === T.T_WHITESPACE) [result, afterSpace] = [afterSpace ? result : `${result} `, true];
      else if (id === T.T_OPEN_TAG || !isIgnorable(id)) [result, afterSpace] = [result + text, false];
      afterHeredoc = id === T.T_END_HEREDOC;
    }
    return result;
  },
);
