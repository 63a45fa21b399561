import { builtin, mapOf, type PhpArray } from '../../runtime/index.js';
import { classesOfExtension } from '../reflection/extension-names.js';

export const spl_classes = builtin('spl_classes(): array', (): PhpArray => {
  const names = classesOfExtension('SPL').map(({ name }) => name);
  return mapOf(names.sort().map((name) => [name, name]));
});
