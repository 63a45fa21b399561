import { posix } from 'node:path';

/** A file or a directory on the machine that builds, and as the built program sees it. */
export interface Place {
  readonly real: string;
  readonly virtual: string;
}

export function mapPlace({ real, virtual }: Place, change: (path: string) => string): Place {
  return { real: change(real), virtual: change(virtual) };
}

export function placeIn(directory: Place, name: string): Place {
  return mapPlace(directory, (path) => posix.join(path, name));
}

export function parentOf(place: Place): Place {
  return mapPlace(place, posix.dirname);
}
