/** The filters on one direction of a stream. */

export interface Filter {
  /** What it passes on, which need not be all that it was given until it is `closing`. `undefined` on a failure. */
  transform(bytes: string, closing: boolean): string | undefined;
  close?(): void;
}

export function applyFilters(
  filters: readonly Filter[],
  bytes: string,
  closing: boolean,
): string | undefined {
  let passed: string | undefined = bytes;
  for (const filter of filters) {
    if (passed === undefined || (passed === '' && !closing)) break;
    passed = filter.transform(passed, closing);
  }
  return passed;
}
