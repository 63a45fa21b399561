/** The class constants for a table of flags or modes. */
export function intConstants(table: Readonly<Record<string, number>>): Record<string, number> {
  return Object.fromEntries(Object.entries(table).map(([name, value]) => [`int ${name}`, value]));
}
