/**
 * Dotted column names. A column overlaps itself, the columns nested in it, and those that hold it.
 * Letter case does not count, because sources disagree on it and a missed impact is the worse mistake.
 */
export class ColumnSet {
  private readonly holders = new Set<string>();
  private readonly names: Set<string>;

  constructor(names: string[]) {
    this.names = new Set(names.map((name) => name.toLowerCase()));
    for (const name of this.names) for (const holder of holdersOf(name)) this.holders.add(holder);
  }

  overlaps(column: string): boolean {
    const name = column.toLowerCase();
    return (
      this.names.has(name) || this.holders.has(name) || holdersOf(name).some((one) => this.names.has(one))
    );
  }
}

/** No column nests deeper than JSON may, so a name that is all dots costs little. */
const DEEPEST = 64;

function holdersOf(name: string): string[] {
  const holders: string[] = [];
  for (let dot = name.indexOf('.'); dot > 0 && holders.length < DEEPEST; dot = name.indexOf('.', dot + 1)) {
    holders.push(name.slice(0, dot));
  }
  return holders;
}
