/** People spell one name in several ways, which differ in case, spacing, width and a closing full stop. */
export const nameKey = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .trim()
    .replace(/(?<=\p{L})\.$/u, "");

/** Distinct names, each with its position. */
export interface NameList {
  readonly names: readonly string[];
  indexOf(name: string): number;
}

/** Names that are all whole numbers go in ascending order, and others in order of appearance. */
export function nameListOf(all: Iterable<string>, keyOf: (name: string) => string = nameKey): NameList {
  const spellings = new Map<string, string>();
  for (const name of all) if (!spellings.has(keyOf(name))) spellings.set(keyOf(name), name);
  const names = [...spellings.values()];
  if (names.every((name) => /^\d+$/.test(name))) names.sort((a, b) => Number(a) - Number(b));
  const positions = new Map(names.map((name, at) => [keyOf(name), at]));
  return { names, indexOf: (name) => positions.get(keyOf(name)) ?? -1 };
}

/** The entries of a list in one cell. Spaces divide them only if no cell of the column uses another mark. */
export function listSplitter(column: readonly string[]): (cell: string) => string[] {
  const marks = /[,;|>+\n]/;
  const divider = column.some((cell) => marks.test(cell)) ? marks : /\s+/;
  return (cell) =>
    cell
      .replace(/^[[{(](.*)[\]})]$/s, "$1")
      .split(/^[\d\s]+$/.test(cell) ? /\s+/ : divider)
      .map((entry) => entry.trim().replace(/^(["'])(.*)\1$/, "$2"))
      .filter((entry) => entry !== "");
}
