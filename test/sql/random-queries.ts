// Random PostgreSQL queries over integer columns. Their results never depend on the order of a table's rows.

export const BASE_TABLES = new Map([
  ['t', ['id', 'a', 'b', 'c']],
  ['u', ['id', 'd', 'e', 'f']],
  ['w', ['a', 'g', 'h', 'i']],
]);

interface Query {
  sql: string;
  columns: string[];
}

/** `roll(n)` gives a number below n. */
export function generateQuery(roll: (sides: number) => number): string {
  let names = 0;
  const fresh = (prefix) => `${prefix}${names++}`;
  const pick = (items) => items[roll(items.length)];
  const oneOf = (...makers) => pick(makers)();

  const source = (depth): Query => {
    if (depth > 0 && roll(3) > 0) {
      const { sql, columns } = query(depth - 1);
      return { sql: `(${sql})`, columns };
    }
    const [sql, columns] = pick([...BASE_TABLES]);
    return { sql, columns };
  };

  /** A FROM clause, and the ways to name its columns. */
  const from = (depth): Query => {
    const [left, x, y] = [source(depth), fresh('x'), fresh('y')];
    const own = left.columns.map((column) => `${x}.${column}`);
    const join = () => {
      const right = source(0);
      const theirs = right.columns.map((column) => `${y}.${column}`);
      const shared = left.columns.filter((column) => right.columns.includes(column));
      const unique = [...left.columns, ...right.columns].filter((column) => !shared.includes(column));
      const kind = pick(['', 'LEFT', 'FULL']);
      const sql = oneOf(
        () => `${kind} JOIN ${right.sql} ${y} ON ${pick(own)} = ${pick(theirs)}`,
        () =>
          shared.length > 0 ? `${kind} JOIN ${right.sql} ${y} USING (${shared[0]})` : `, ${right.sql} ${y}`,
        () => `NATURAL LEFT JOIN ${right.sql} ${y}`,
      );
      return { sql, columns: [...theirs, ...unique] };
    };
    const more = oneOf(
      () => ({ sql: '', columns: left.columns }),
      join,
      () => ({ sql: `, LATERAL (SELECT ${pick(own)} + 1 AS n) ${y}`, columns: [`${y}.n`] }),
      () => ({ sql: `, unnest(ARRAY[${pick(own)}, ${pick(own)}]) ${y} (n)`, columns: [`${y}.n`] }),
    );
    return { sql: `${left.sql} ${x} ${more.sql}`, columns: [...own, ...more.columns] };
  };

  const correlated = (columns, selected) => {
    const [table, inner] = pick([...BASE_TABLES]);
    const z = fresh('z');
    const outer = pick(columns.filter((column) => column.includes('.')));
    return `(SELECT ${selected(pick(inner))} FROM ${table} ${z} WHERE ${z}.${pick(inner)} = ${outer})`;
  };

  const value = (columns) =>
    oneOf(
      () => pick(columns),
      () => pick(columns),
      () => `coalesce(${pick(columns)}, 0) + ${pick(columns)}`,
      () => `CASE WHEN ${pick(columns)} > 1 THEN ${pick(columns)} ELSE 0 END`,
      () => `(sum(${pick(columns)}) OVER (PARTITION BY ${pick(columns)} ORDER BY ${pick(columns)}))::int`,
      () => correlated(columns, (column) => `max(${column})`),
    );

  const select = (depth): Query => {
    const { sql, columns } = from(depth);
    const [p, q, r] = [fresh('c'), fresh('c'), fresh('c')];
    const where = oneOf(
      () => '',
      () => '',
      () => `WHERE ${pick(columns)} > 0`,
      () => `WHERE ${pick(columns)} >= ${correlated(columns, (column) => `min(${column})`)}`,
      () => `WHERE EXISTS ${correlated(columns, () => '*')}`,
      () => `WHERE ${pick(columns)} IN ${correlated(columns, (column) => column)}`,
    );
    const list = () => `${value(columns)} AS ${p}, ${value(columns)} AS ${q}, ${value(columns)} AS ${r}`;
    const grouped = () =>
      `SELECT ${pick(columns)} AS ${p}, max(${pick(columns)}) AS ${q},
       (count(*) FILTER (WHERE ${pick(columns)} > 1))::int AS ${r} FROM ${sql} ${where}
       GROUP BY ${pick(['1', p])} ${pick(['', `HAVING min(${pick(columns)}) < 3`])}`;
    const text = oneOf(
      () => `SELECT ${list()} FROM ${sql} ${where}`,
      () => `SELECT ${list()} FROM ${sql} ${where} ORDER BY ${pick(columns)}`,
      () => `SELECT DISTINCT ${list()} FROM ${sql} ${where}`,
      () => `SELECT ${list()} FROM ${sql} ${where} ORDER BY ${pick(columns)}, 1, 2, 3 LIMIT 4`,
      grouped,
    );
    return { sql: text, columns: [p, q, r] };
  };

  const query = (depth): Query =>
    oneOf(
      () => select(depth),
      () => select(depth),
      () => {
        const { sql, columns } = source(depth);
        return { sql: `SELECT * FROM ${sql} ${fresh('x')}`, columns };
      },
      () => {
        const [left, right] = [select(depth), select(0)];
        const branch = ({ sql }) => (sql.includes('ORDER BY') ? `(${sql})` : sql);
        const operator = pick(['UNION ALL', 'UNION ALL', 'UNION', 'EXCEPT', 'INTERSECT']);
        return { sql: `${branch(left)} ${operator} ${branch(right)}`, columns: left.columns };
      },
      () => {
        const [inner, name, kept] = [source(depth), fresh('q'), fresh('c')];
        const sql = `WITH ${name} AS (SELECT * FROM ${inner.sql} s) SELECT ${pick(inner.columns)} AS ${kept} FROM ${name}`;
        return { sql, columns: [kept] };
      },
      () => {
        const [inner, name, p, q] = [source(depth), fresh('q'), fresh('c'), fresh('c')];
        const sql = `WITH RECURSIVE ${name} (${p}, ${q}, step) AS (
          SELECT ${pick(inner.columns)}, ${pick(inner.columns)}, 1 FROM ${inner.sql} s
          UNION ALL SELECT ${q}, ${p}, step + 1 FROM ${name} WHERE step < 2) SELECT ${p} FROM ${name}`;
        return { sql, columns: [p] };
      },
    );

  return query(2).sql;
}
