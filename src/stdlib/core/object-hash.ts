import type { PhpObject } from '../../runtime/index.js';

export function objectHash({ objectId }: PhpObject): string {
  return objectId.toString(16).padStart(16, '0') + '0000000000000000';
}
