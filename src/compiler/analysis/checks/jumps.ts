/** Where `break`, `continue` and `goto` may lead. */
import type { Break, Continue, Node, Try } from '../../syntax/tree.js';
import { forEveryRoutine, type Checks, type Context, type Region } from './context.js';

const OUT_OF_FINALLY = 'jump out of a finally block is disallowed';

/** From the innermost outwards. */
function enclosingRegions(innermost: Region | undefined): Region[] {
  const regions: Region[] = [];
  for (let region = innermost; region; region = region.outer) regions.push(region);
  return regions;
}

function enter(kind: Region['kind'], { routine }: Context): void {
  routine.region = { kind, outer: routine.region };
}

function leave(_: Node, { routine }: Context): void {
  routine.region = routine.region?.outer;
}

/** A `finally` block is no node of its own, so its region opens with its first statement. */
export function trackFinally(child: Node, parent: Try, context: Context): void {
  if (child === parent.finally?.[0]) enter('finally', context);
}

function checkBreak(node: Break | Continue, context: Context): void {
  const { kind, depth } = node;
  if (depth < 1) context.fail(`'${kind}' operator accepts only positive integers`, node);
  const regions = enclosingRegions(context.routine.region);
  const targets = regions.filter((region) => region.kind !== 'finally');
  if (targets.length === 0) context.fail(`'${kind}' not in the 'loop' or 'switch' context`, node);
  if (depth > targets.length) context.fail(`Cannot '${kind}' ${depth} levels`, node);
  if (kind === 'continue' && targets[depth - 1].kind === 'switch') {
    const levels = depth === 1 ? '' : ` ${depth}`;
    const hint = depth < targets.length ? `. Did you mean to use "continue ${depth + 1}"?` : '';
    context.reporter.warning(
      `"continue${levels}" targeting switch is equivalent to "break${levels}"${hint}`,
      node.span,
      'warning',
    );
  }
  if (regions[depth - 1] !== targets[depth - 1]) context.fail(OUT_OF_FINALLY, node);
}

function checkGotos(_: Node, context: Context): void {
  const { gotos, labels } = context.routine;
  for (const { node, region } of gotos) {
    if (!labels.has(node.label)) context.fail(`'goto' to undefined label '${node.label}'`, node);
    const from = enclosingRegions(region);
    const to = enclosingRegions(labels.get(node.label));
    const entered = to.filter((target) => !from.includes(target));
    if (entered.some(({ kind }) => kind !== 'finally'))
      context.fail("'goto' into loop or switch statement is disallowed", node);
    if (from.some((origin) => origin.kind === 'finally' && !to.includes(origin)))
      context.fail(OUT_OF_FINALLY, node);
    if (entered.length > 0) context.fail('jump into a finally block is disallowed', node);
  }
}

function enterLoop(_: Node, context: Context): void {
  enter('loop', context);
}

export const jumpChecks: Checks = {
  while: enterLoop,
  doWhile: enterLoop,
  for: enterLoop,
  foreach: enterLoop,
  switch: (_, context) => enter('switch', context),
  break: checkBreak,
  continue: checkBreak,
  goto: (node, { routine }) => routine.gotos.push({ node, region: routine.region }),
  label(node, context) {
    const { labels, region } = context.routine;
    if (labels.has(node.name)) context.fail(`Label '${node.name}' already defined`, node);
    labels.set(node.name, region);
  },
};

export const jumpExits: Checks = {
  ...forEveryRoutine(checkGotos),
  program: checkGotos,
  while: leave,
  doWhile: leave,
  for: leave,
  foreach: leave,
  switch: leave,
  try(node, context) {
    if (node.finally?.length) leave(node, context);
  },
};
