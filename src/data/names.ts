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

/** Long ids differ in digits that a number does not hold. */
export const byNumber = (a: string, b: string): number =>
  Number(a) - Number(b) || (a.length > 15 ? Number(BigInt(a) - BigInt(b)) : 0);

/** Names that are all whole numbers go in ascending order, and others in order of appearance. */
export function nameListOf(all: Iterable<string>): NameList {
  const spellings = new Map<string, string>();
  for (const name of new Set(all)) if (!spellings.has(nameKey(name))) spellings.set(nameKey(name), name);
  const names = [...spellings.values()];
  if (names.every((name) => /^\d+$/.test(name))) names.sort(byNumber);
  const positions = new Map(names.map((name, at) => [nameKey(name), at]));
  return { names, indexOf: (name) => positions.get(nameKey(name)) ?? -1 };
}

/** Finds a name's first position, or -1. One that is written alike goes before one that differs in case or spacing. */
export function nameFinder(names: readonly string[]): (name: string) => number {
  const positions = (keyOf: (name: string) => string): Map<string, number> =>
    new Map(names.map((name, at) => [keyOf(name), at] as const).reverse());
  const [exact, loose] = [positions(String), positions(nameKey)];
  return (name) => (name === "" ? -1 : (exact.get(name) ?? loose.get(nameKey(name)) ?? -1));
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
