/** A statement or a part of one. Values become parameters; only another `Sql` is spliced in as text. */
export class Sql {
  constructor(
    private readonly strings: readonly string[],
    private readonly values: readonly unknown[] = [],
    readonly isPrepared = false,
  ) {}

  /** Has each connection plan this statement once. For hot statements whose text takes few forms. */
  prepared(): Sql {
    return new Sql(this.strings, this.values, true);
  }

  compile(): { text: string; values: unknown[] } {
    const values: unknown[] = [];
    return { text: this.render(values), values };
  }

  private render(parameters: unknown[]): string {
    let text = this.strings[0] ?? '';
    this.values.forEach((value, index) => {
      text += value instanceof Sql ? value.render(parameters) : `$${parameters.push(value)}`;
      text += this.strings[index + 1];
    });
    return text;
  }
}

export function sql(strings: TemplateStringsArray, ...values: unknown[]): Sql {
  return new Sql(strings, values);
}

export function join(parts: readonly Sql[], separator: ', ' | ' AND ' | ' OR ' | ' UNION ALL '): Sql {
  return new Sql(['', ...parts.map((_, index) => (index < parts.length - 1 ? separator : ''))], parts);
}

/** Anything falsy stands for a condition that does not apply. */
export type Condition = Sql | false | undefined | null | '' | 0;

export function allOf(conditions: Condition[]): Sql {
  const present = conditions.filter((condition) => condition instanceof Sql);
  return present.length > 0 ? join(present, ' AND ') : sql`true`;
}

export function anyOf(conditions: Sql[]): Sql {
  return conditions.length > 0 ? sql`(${join(conditions, ' OR ')})` : sql`false`;
}

/** Makes text match itself in a LIKE pattern. */
export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, '\\$&');
}
