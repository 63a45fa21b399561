/** Remembers what `compute` gave for recent strings. Programs pass the same few formats, masks and names again and again. */
export function memoized<Result>(compute: (text: string) => Result, limit = 256): (text: string) => Result {
  let results: Map<string, Result> | undefined;
  return (text) => {
    let result = results?.get(text);
    if (result === undefined) {
      if (results === undefined || results.size >= limit) results = new Map();
      results.set(text, (result = compute(text)));
    }
    return result;
  };
}
