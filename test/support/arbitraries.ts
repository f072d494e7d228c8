import fc from 'fast-check';

// Few names, so that two random documents overlap. Some are special to JavaScript.
const key = fc.constantFrom('a', 'b', 'name', 'columns', '0', 'length', '__proto__', 'constructor', '');
const scalar = fc.constantFrom(null, true, 0, 1.5, '', 'x', 'y', 9_007_199_254_740_993n);
const objectOf = (value) => fc.array(fc.tuple(key, value), { maxLength: 4 }).map(Object.fromEntries);

const { json } = fc.letrec((tie) => ({
  json: fc.oneof({ maxDepth: 2 }, scalar, fc.array(tie('json'), { maxLength: 2 }), objectOf(tie('json'))),
}));

function columnsOf(depth) {
  const column = fc.record(
    {
      name: fc.constantFrom('id', 'email', 'total', 'a.b', '__proto__'),
      data_type: fc.constantFrom('int', 'INT4', 'bigint', 'text'),
      description: fc.constantFrom('', 'one', 'two'),
      ...(depth > 0 && { columns: columnsOf(depth - 1) }),
    },
    { requiredKeys: ['name'], noNullPrototype: true },
  );
  return fc.oneof(
    { weight: 5, arbitrary: fc.uniqueArray(column, { selector: ({ name }) => name }) },
    fc.array(column, { maxLength: 3 }),
  );
}

const data = fc
  .tuple(objectOf(json), fc.option(columnsOf(1)))
  .map(([object, columns]) => (columns ? { ...object, columns } : object));

const owner = fc.constantFrom(
  { email: 'data@example.com' },
  { email: 'DATA@example.com', role: 'steward' },
  { email: 'sales@example.com' },
  { uuid: 'u-1' },
  { name: 'Ops' },
);

/** The values that a PATCH may set. */
export const patches = fc.record(
  {
    name: fc.constantFrom('orders', 'Orders'),
    description: fc.constantFrom('', 'one', 'two'),
    url: fc.constantFrom('https://example.com/1', 'https://example.com/2'),
    data,
    labels: objectOf(fc.constantFrom('', 'x', 'y')),
    owners: fc.array(owner, { maxLength: 3 }),
  },
  { requiredKeys: [], noNullPrototype: true },
);
