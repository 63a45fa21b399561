/** Makes a derivation smaller for as long as it shows a difference. */
import { textOf } from './derivation.js';

const subtrees = (tree) => tree.parts.filter((part) => typeof part !== 'string');

/** The outermost trees of `rule` inside `tree`. */
function nearest(tree, rule) {
  return subtrees(tree).flatMap((part) => (part.rule === rule ? [part] : nearest(part, rule)));
}

function replacements(tree, simplest) {
  const inner = nearest(tree, tree.rule).map(({ parts }) => parts);
  const own = simplest[tree.rule];
  return own !== undefined && own.length < textOf(tree).length ? [[own], ...inner] : inner;
}

/** Changes `root` in place. `stillDiffers` judges it as it then stands. */
export async function shrink(root, simplest, stillDiffers) {
  async function replace(tree) {
    const original = tree.parts;
    for (tree.parts of replacements(tree, simplest)) if (await stillDiffers()) return true;
    tree.parts = original;
    return false;
  }

  // Last to first, since a later statement needs the earlier ones.
  async function visit(tree, isChosen) {
    while (isChosen(tree) && (await replace(tree)));
    for (const part of subtrees(tree).reverse()) await visit(part, isChosen);
  }

  const isRemovable = ({ rule }) => simplest[rule] === '';
  for (let before; before !== textOf(root);) {
    before = textOf(root);
    await visit(root, isRemovable);
    await visit(root, (tree) => !isRemovable(tree));
  }
}
