/** The nodes and traversals behind `SplDoublyLinkedList`. */
import {
  exception,
  hold,
  observer,
  PhpObject,
  release,
  type Cursor,
  type Value,
} from '../../../runtime/index.js';
import { RuntimeExceptionClass } from '../exceptions.js';
import { overridesIteration } from '../subclassing.js';

export const IT_MODE_DELETE = 1;
export const IT_MODE_LIFO = 2;
/** The direction is fixed, as for a stack or a queue. */
export const IT_FROZEN = 4;

export interface ListNode {
  value: Value;
  previous: ListNode | null;
  next: ListNode | null;
}

export class Traversal {
  node: ListNode | null = null;
  index = 0;

  constructor(protected readonly list: LinkedList) {}

  rewind(flags: number): void {
    const { list } = this;
    this.node = flags & IT_MODE_LIFO ? list.tail : list.head;
    this.index = flags & IT_MODE_LIFO ? list.size - 1 : 0;
  }

  move(flags: number): void {
    const { node, list } = this;
    if (node === null) return;
    const backwards = flags & IT_MODE_LIFO;
    this.node = backwards ? node.previous : node.next;
    const end = backwards ? list.tail : list.head;
    if (flags & IT_MODE_DELETE && end !== null) list.remove(end);
    if (backwards) this.index--;
    else if (!(flags & IT_MODE_DELETE)) this.index++;
  }
}

/** Each `foreach` has a traversal of its own. */
class ListCursor extends Traversal implements Cursor {
  value: Value = null;
  private started = false;
  private readonly flags = this.list.flags;

  next(): boolean {
    if (this.started) this.move(this.flags);
    else this.rewind(this.flags);
    this.started = true;
    this.value = this.node?.value ?? null;
    return this.node !== null;
  }

  key(): Value {
    return this.index;
  }

  close(): void {}
}

export class LinkedList extends PhpObject {
  override readonly reportsExchanges = true;
  head: ListNode | null = null;
  tail: ListNode | null = null;
  size = 0;
  flags = 0;
  readonly traversal = new Traversal(this);

  override initialize(): void {
    const { ancestry } = this.phpClass;
    if (ancestry.has('splstack')) this.flags = IT_FROZEN | IT_MODE_LIFO;
    else if (ancestry.has('splqueue')) this.flags = IT_FROZEN;
  }

  /** Inserts before `next`, or with null at the end. */
  insert(value: Value, next: ListNode | null): void {
    const previous = next === null ? this.tail : next.previous;
    const node = { value: hold(value), previous, next };
    this.join(previous, node);
    this.join(node, next);
    this.size++;
    observer?.exchanged(this, value, null);
  }

  private join(previous: ListNode | null, next: ListNode | null): void {
    if (previous === null) this.head = next;
    else previous.next = next;
    if (next === null) this.tail = previous;
    else next.previous = previous;
  }

  /** A traversal that is at the node finds it empty, and ends there. */
  remove(node: ListNode): Value {
    const { value } = node;
    this.join(node.previous, node.next);
    node.value = node.previous = node.next = null;
    this.size--;
    observer?.exchanged(this, null, value);
    release(value);
    return value;
  }

  push(value: Value): void {
    this.insert(value, null);
  }

  pop(): Value {
    return this.remove(present(this.tail, 'pop from'));
  }

  shift(): Value {
    return this.remove(present(this.head, 'shift from'));
  }

  /** Counts in the direction of iteration, and walks from the nearer end. */
  nodeAt(index: number): ListNode {
    const position = this.flags & IT_MODE_LIFO ? this.size - 1 - index : index;
    const forwards = position * 2 < this.size;
    let node = (forwards ? this.head : this.tail)!;
    for (let steps = forwards ? position : this.size - 1 - position; steps > 0; steps--)
      node = (forwards ? node.next : node.previous)!;
    return node;
  }

  values(): Value[] {
    const values: Value[] = [];
    for (let node = this.head; node !== null; node = node.next) values.push(node.value);
    return values;
  }

  /** PHP frees a list from its tail. */
  override strongValues(): Value[] {
    return this.values().reverse();
  }

  override cursor(): Cursor | undefined {
    return overridesIteration(this) ? undefined : new ListCursor(this);
  }

  override cloneFrom(original: this): void {
    for (const value of original.values()) this.push(value);
    this.flags = original.flags;
    this.traversal.node = this.head;
  }
}

export function present(node: ListNode | null, action: string): ListNode {
  if (node === null) throw exception(RuntimeExceptionClass, `Can't ${action} an empty datastructure`);
  return node;
}
