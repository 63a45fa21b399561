/** Guesses which small functions of a file run often: closures, and what they or loops call, directly or not. */
import type { FunctionNode, Node } from '../syntax/tree.js';

/** Fast paths multiply the length of code, and in a longer function most of it is cold. */
const MOST_NODES = 200;

export function isLoop({ kind }: Node): boolean {
  return kind === 'while' || kind === 'doWhile' || kind === 'for' || kind === 'foreach';
}

/** The code of a function or of the top level, outside its loops; or that of a loop. */
export class Region {
  nodes = 0;
  isHot = false;
  readonly callees: string[] = [];
}

export class Heat {
  private region = new Region();
  private readonly regions = new Map<Node, Region>();
  private readonly regionsByName = new Map<string, Region[]>();
  private readonly sources: Region[] = [];

  /** Returns what to give `leave` after the children of `node`. */
  enter(node: Node): Region {
    const outer = this.region;
    outer.nodes++;
    const callee = calleeName(node);
    if (callee !== undefined) outer.callees.push(callee);
    if (node.kind === 'function' || node.kind === 'method') {
      if (!this.regionsByName.has(node.name)) this.regionsByName.set(node.name, []);
      this.regionsByName.get(node.name)!.push(this.open(node));
    } else if (node.kind === 'closure' || isLoop(node)) this.sources.push(this.open(node));
    return outer;
  }

  leave(outer: Region): void {
    this.region = outer;
  }

  /** Once the whole file has been entered. */
  spread(): void {
    const pending = [...this.sources];
    for (const region of pending) {
      region.isHot = true;
      for (const name of region.callees) {
        for (const callee of this.regionsByName.get(name) ?? []) pending.push(callee);
        this.regionsByName.delete(name);
      }
    }
  }

  isHot(node: FunctionNode): boolean {
    const region = this.regions.get(node);
    return region !== undefined && region.isHot && region.nodes <= MOST_NODES;
  }

  private open(node: Node): Region {
    this.regions.set(node, (this.region = new Region()));
    return this.region;
  }
}

function calleeName(node: Node): string | undefined {
  if (node.kind === 'call') return node.callee.kind === 'name' ? node.callee.text : undefined;
  if (node.kind !== 'methodCall' && node.kind !== 'staticCall') return undefined;
  return typeof node.name === 'string' ? node.name : undefined;
}
