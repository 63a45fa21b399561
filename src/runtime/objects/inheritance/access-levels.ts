import { Modifier, visibilityName } from '../modifiers.js';

/** How PHP asks for the visibility in `flags`, which `owner` gave a member. */
export function accessLevel(flags: number, owner: string): string {
  return `must be ${visibilityName(flags)} (as in ${owner})${flags & Modifier.public ? '' : ' or weaker'}`;
}
