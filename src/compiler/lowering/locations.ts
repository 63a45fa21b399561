/** What ties emitted code to its source: positions for the source map, and comments. */
import type * as t from '@babel/types';
import { decodeUtf8 } from '../../runtime/values/text.js';
import type { Span } from '../diagnostics/diagnostic.js';
import type { ModuleContext } from './module-context.js';

export function locate<Located extends t.Node>(
  module: ModuleContext,
  node: Located,
  { line, column }: Span,
): Located {
  if (!module.options.sourceMap || node.loc) return node;
  const start = { line, column };
  return { ...node, loc: { start, end: start } };
}

export function withComments<Commented extends t.Node>(
  module: ModuleContext,
  node: Commented,
  comments: string[] | undefined,
): Commented {
  if (comments !== undefined && module.options.format !== 'factory')
    node.leadingComments = comments.flatMap(commentLines);
  return node;
}

/** Line comments only, which no text can close; and none that HTML or a JS tool would act on. */
function commentLines(comment: string): t.CommentLine[] {
  const text = decodeUtf8(comment).replace(/^(?:\/\/|#)|^\/\*+|\*\/$/g, '');
  return text
    .split(/\r\n|[\r\n\u2028\u2029]/)
    .map((line) => line.replace(/^\s*\*(?= |$)/, '').trim())
    .filter((line) => line !== '')
    .map((line) => ({
      type: 'CommentLine',
      value: ` ${line.replace(/<(?=!--|\/?script)|[@#](?=__|\s*source|jsx|vite|ts-)/gi, '$& ').replace(/source(?=(?:Mapping)?URL)/g, '$& ')}`,
    }));
}
