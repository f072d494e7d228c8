import fc from 'fast-check';

// None of these is a URL or a host, so a generated webhook has nowhere to go.
const TEXTS = [
  ...[
    '',
    ' ',
    'a',
    'orders',
    'table',
    'postgres',
    'note',
    'name',
    'data.a',
    'labels.a',
    'a,b',
    '0.1',
    '1',
    'true',
  ],
  ...[
    '\0',
    '\ud800',
    '한글 é',
    "'; --",
    '"',
    '%',
    '_',
    '\\',
    '*',
    'a:*&!(',
    '<b>',
    '\r\nx: y',
    '__proto__',
    'constructor',
  ],
  ...['2026-01-02T03:04:05Z', '0001-01-01T00:00:00+23:59', '9999-12-31T23:59:59.999999999-12:00'],
  ...['00000000-0000-0000-0000-000000000000', 'a@example.com', '99999999999999999999', 'é'.repeat(3000)],
];
const NUMBERS = [0, 1, 2, -1, 1.5, 1000, 2 ** 31, Number.MAX_SAFE_INTEGER, 1e308, 2n ** 64n];

export const texts = fc.constantFrom(...TEXTS);
const objectOf = (values) => fc.array(fc.tuple(texts, values), { maxLength: 3 }).map(Object.fromEntries);

export const { anything } = fc.letrec((tie) => ({
  anything: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, true, false, ...NUMBERS, ...TEXTS),
    fc.array(tie('anything'), { maxLength: 2 }),
    objectOf(tie('anything')),
  ),
}));

/** Values with the shape of a JSON Schema. One in about thirty, at any depth, is anything instead. */
export function valuesOf(schema, schemas, depth = 0) {
  if (depth > 8) return anything;
  const within = (part) => valuesOf(part, schemas, depth + 1);
  if (schema.$ref) return within(schemas[schema.$ref.split('/').at(-1)]);
  return fc.oneof({ weight: 30, arbitrary: shapeOf(schema, within) }, anything);
}

function shapeOf(schema, within) {
  const { type, properties, required = [], minimum = -Infinity, maximum = Infinity } = schema;
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return fc.oneof(...choices.map(within));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (type === 'string') return texts;
  if (type === 'boolean') return fc.boolean();
  if (type === 'integer' || type === 'number') {
    return fc.constantFrom(
      ...[...NUMBERS, minimum, maximum].filter((n) => Number.isFinite(n) && n >= minimum && n <= maximum),
    );
  }
  if (type === 'array') return fc.array(within(schema.items ?? {}), { maxLength: 3 });
  if (type !== 'object') return anything;
  if (!properties) return objectOf(within(schema.additionalProperties ?? {}));
  const fields = Object.entries(properties).map(([name, part]) => [name, within(part)]);
  return fc.record(Object.fromEntries(fields), { requiredKeys: required, noNullPrototype: true });
}

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** Mostly a request that is known to work, with generated parts here and there, so that it gets past validation. */
export function blend(sample, generated, coins) {
  if (Array.isArray(sample) && Array.isArray(generated) && sample.length > 0) {
    return generated.map((item) => blend(sample[0], item, coins));
  }
  if (!isObject(sample) || !isObject(generated)) return coins.next().value ? generated : sample;
  const names = new Set([...Object.keys(sample), ...Object.keys(generated)]);
  return Object.fromEntries([...names].map((name) => [name, blend(sample[name], generated[name], coins)]));
}
