/** Like `foreach` by reference, a walk follows what its callback does to the variable. */
import {
  ArrayReferenceCursor,
  builtin,
  constrain,
  detachField,
  error,
  fieldSlot,
  mangledName,
  Modifier,
  PhpArray,
  PhpObject,
  propertyLabel,
  Ref,
  release,
  share,
  takesReference,
  typeError,
  type BuiltinBody,
  type Callable,
  type Value,
} from '../../runtime/index.js';

type Visit = (element: Ref, key: Value) => void;

/** All properties, whatever their visibility, under their mangled names. */
function walkObject(object: PhpObject, visit: Visit): void {
  for (const field of object.phpClass.fields) {
    let slot = fieldSlot(object, field);
    if (slot === undefined) continue;
    if (field.flags & Modifier.readonly)
      throw error(`Cannot acquire reference to readonly property ${propertyLabel(field)}`);
    if (!(slot instanceof Ref)) detachField(object, field, (slot = constrain(new Ref(slot), field)));
    visit(slot, mangledName(field));
  }
  if (object.dynamic !== undefined) walkDynamic(object.dynamic, visit);
}

/** It reaches the properties that the callback adds. */
function walkDynamic(table: PhpArray, visit: Visit): void {
  const bookmark = { position: 0 };
  table.keep(bookmark);
  try {
    while ((bookmark.position = table.occupiedFrom(bookmark.position)) < table.slots.length) {
      const name = table.keyAt(bookmark.position++);
      visit(table.reference(name), name);
    }
  } finally {
    table.forget(bookmark);
  }
}

/** An element that nothing else aliases goes back to being a plain value, which is faster to read. */
function unbox(array: Value, key: Value, element: Ref): void {
  if (element.holders > 1 || !(array instanceof PhpArray)) return;
  const position = array.find(key as string);
  if (array.slots[position] === element) array.slots[position] = element.value;
}

function walk(variable: Ref, visit: Visit): void {
  const cursor = new ArrayReferenceCursor(variable);
  try {
    while (cursor.next()) {
      visit(cursor.value, cursor.key());
      unbox(variable.value, cursor.key(), cursor.value);
    }
  } finally {
    cursor.close();
  }
  const subject = variable.value;
  if (subject instanceof PhpObject) walkObject(subject, visit);
  else if (!(subject instanceof PhpArray)) throw typeError('Iterated value is no longer an array or object');
}

function walker(isRecursive: boolean): BuiltinBody {
  return (variable: Ref, callback: Callable, extra?: Value): true => {
    const byReference = takesReference(callback, 0);
    const enclosing = new Set<Ref>();
    const visit: Visit = (element, key) => {
      if (isRecursive && element.value instanceof PhpArray) {
        if (enclosing.has(element)) throw error('Recursion detected');
        enclosing.add(share(element));
        walk(element, visit);
        enclosing.delete(element);
        release(element);
      } else if (extra === undefined) callback.run(byReference ? element : element.value, key);
      else callback.run(byReference ? element : element.value, key, extra);
    };
    walk(variable, visit);
    return true;
  };
}

export const array_walk = builtin(
  'array_walk(object|array &$array, callable $callback, mixed $arg = UNKNOWN): true',
  walker(false),
);

export const array_walk_recursive = builtin(
  'array_walk_recursive(object|array &$array, callable $callback, mixed $arg = UNKNOWN): true',
  walker(true),
);
