/** What serialized text needs to know of a class, worked out once. */
import { mangledName, Modifier, type PhpClass, type Property } from '../../../runtime/index.js';
import { Spelling } from './spellings.js';

export interface Layout {
  readonly phpClass: PhpClass;
  /** `O:5:"Point":`. */
  readonly head: string;
  /** The properties that have storage, in the order in which they are written. */
  readonly fields: readonly Property[];
  /** For each field, its key as it is written: `s:4:"name";`. */
  readonly labels: readonly Spelling[];
  readonly hasUnserialize: boolean;
  readonly hasWakeup: boolean;
  readonly isSerializable: boolean;
}

export function counted(text: string): string {
  return `${text.length}:"${text}"`;
}

let layouts: WeakMap<PhpClass, Layout> | undefined;

export function layoutOf(phpClass: PhpClass): Layout {
  let layout = (layouts ??= new WeakMap()).get(phpClass);
  if (layout !== undefined) return layout;
  const { methods, ancestry } = phpClass;
  const fields = phpClass.fields.filter(({ flags }) => !(flags & Modifier.virtual));
  layout = {
    phpClass,
    head: `O:${counted(phpClass.name)}:`,
    fields,
    labels: fields.map((field) => new Spelling(`s:${counted(mangledName(field))};`)),
    hasUnserialize: methods.has('__unserialize'),
    hasWakeup: methods.has('__wakeup'),
    isSerializable: ancestry.has('serializable'),
  };
  layouts.set(phpClass, layout);
  return layout;
}
