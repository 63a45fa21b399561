/** The heap behind `SplHeap` and `SplPriorityQueue`. Equal elements come out in PHP's order, so it sifts as PHP does. */
import {
  callMethod,
  exception,
  ExceptionClass,
  hold,
  isInt,
  listOf,
  mapOf,
  observer,
  PhpArray,
  PhpObject,
  propertyTable,
  toInt,
  type Value,
} from '../../../runtime/index.js';
import { RuntimeExceptionClass } from '../exceptions.js';
import { restoreProperties } from '../serialization.js';
import { overrides, withPrivateState } from '../subclassing.js';

export abstract class BinaryHeap<Element> extends PhpObject {
  override readonly reportsExchanges = true;
  elements: Element[] = [];
  flags = 0;
  /** Set when a comparison has thrown. */
  isCorrupted = false;
  private isChanging = false;
  private hasOwnOrder = false;

  /** Positive when `first` comes out before `second`. */
  protected abstract order(first: Value, second: Value): number;
  protected abstract rank(element: Element): Value;
  /** The element as `top` and `extract` give it. */
  abstract present(element: Element): Value;
  /** The whole element, as dumps show it. */
  protected abstract expose(element: Element): Value;
  /** The reverse of `expose`; `undefined` for a malformed value. */
  protected abstract revive(value: Value): Element | undefined;
  protected abstract allowsFlags(flags: number): boolean;

  override initialize(): void {
    this.hasOwnOrder = overrides(this, 'compare');
  }

  /** Whether it is ready for a change that runs none of the program's code. */
  get isPlain(): boolean {
    return !(this.hasOwnOrder || this.isCorrupted || this.isChanging);
  }

  private compare(first: Element, second: Element): number {
    return this.hasOwnOrder
      ? Number(toInt(callMethod(this, 'compare', this.rank(first), this.rank(second))))
      : this.order(this.rank(first), this.rank(second));
  }

  private checkIntact(): void {
    if (this.isCorrupted)
      throw exception(RuntimeExceptionClass, 'Heap is corrupted, heap properties are no longer ensured.');
  }

  private checkChangeable(): void {
    this.checkIntact();
    if (this.isChanging)
      throw exception(RuntimeExceptionClass, 'Heap cannot be changed when it is already being modified.');
  }

  insert(element: Element): true {
    this.checkChangeable();
    const { elements } = this;
    observer?.exchanged(this, element, null);
    let hole = elements.length;
    let completed = false;
    this.isChanging = true;
    try {
      for (
        let parent;
        hole > 0 && this.compare(elements[(parent = (hole - 1) >> 1)], element) < 0;
        hole = parent
      )
        elements[hole] = elements[parent];
      completed = true;
    } finally {
      elements[hole] = element;
      this.isChanging = false;
      this.isCorrupted = !completed;
    }
    return true;
  }

  /** Removes the top element, if there is one. */
  next(): void {
    this.checkChangeable();
    const { elements } = this;
    observer?.exchanged(this, null, elements[0]);
    if (elements.length <= 1) return void elements.pop();
    const bottom = elements.pop()!;
    // It is out of the heap while it is compared.
    observer?.exchanged(this, bottom, bottom);
    const { length } = elements;
    let hole = 0;
    let completed = false;
    this.isChanging = true;
    try {
      for (let child; hole < length >> 1; hole = child) {
        child = hole * 2 + 1;
        // The bottom element still counts as the last child.
        if (this.compare(child + 1 < length ? elements[child + 1] : bottom, elements[child]) > 0) child++;
        if (this.compare(bottom, child < length ? elements[child] : bottom) >= 0 || child === length) break;
        elements[hole] = elements[child];
      }
      completed = true;
    } finally {
      elements[hole] = bottom;
      this.isChanging = false;
      this.isCorrupted = !completed;
    }
  }

  top(action = 'peek at'): Value {
    this.checkIntact();
    if (this.elements.length === 0) throw exception(RuntimeExceptionClass, `Can't ${action} an empty heap`);
    return this.present(this.elements[0]);
  }

  extract(): Value {
    const top = this.top('extract from');
    this.next();
    return top;
  }

  private exposed(): PhpArray {
    return listOf(this.elements.map((element) => this.expose(element)));
  }

  debugInfo(className: string): PhpArray {
    return withPrivateState(this, className, {
      flags: this.flags,
      isCorrupted: this.isCorrupted,
      heap: this.exposed(),
    });
  }

  serialize(): PhpArray {
    this.checkIntact();
    if (this.isChanging)
      throw exception(RuntimeExceptionClass, 'Cannot serialize heap while it is being modified.');
    return listOf([
      propertyTable(this),
      mapOf([
        ['flags', this.flags],
        ['heap_elements', this.exposed()],
      ]),
    ]);
  }

  unserialize(data: PhpArray): void {
    this.checkChangeable();
    const invalid = (): PhpObject =>
      exception(ExceptionClass, `Invalid serialization data for ${this.phpClass.name} object`);
    const [members, state] = [data.get(0), data.get(1)];
    if (data.size !== 2 || !(members instanceof PhpArray && state instanceof PhpArray)) throw invalid();
    restoreProperties(this, members);
    const [flags, values] = [state.get('flags'), state.get('heap_elements')];
    if (!isInt(flags) || !this.allowsFlags(Number(flags)) || !(values instanceof PhpArray)) throw invalid();
    this.flags = Number(flags);
    values.forEach((value) => {
      const element = this.revive(hold(value));
      if (element === undefined) throw invalid();
      this.insert(element);
    });
  }

  override cloneFrom(original: this): void {
    this.initialize();
    this.elements = original.elements.slice();
    this.flags = original.flags;
    this.isCorrupted = original.isCorrupted;
  }
}
