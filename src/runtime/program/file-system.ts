/** The files that a host offers. Paths are absolute. */
export interface FileSystem {
  /** The whole of a file, or `undefined` when it cannot be read. */
  readFile(path: string): string | undefined;
}
