import { addTo, compareText, indexBy } from '../../platform/collections.ts';
import { known, objectIn, objectsIn, textIn, textsIn } from '../../platform/json/loose.ts';
import type { Json, JsonObject } from '../../platform/json/values.ts';
import { looseName, type Project, parentsOf } from './manifest.ts';

/** What a constraint or a test says of some columns. */
export interface Rule {
  /** As dbt names constraints: `primary_key`, `unique`, `not_null` or `foreign_key`. */
  type: string;
  columns: string[];
  /** Of a foreign key: the unique id that it points to, and the columns there. */
  target?: string;
  targetColumns?: string[];
}

const TESTS = new Map([
  ['unique', 'unique'],
  ['unique_combination_of_columns', 'unique'],
  ['expect_compound_columns_to_be_unique', 'unique'],
  ['not_null', 'not_null'],
  ['relationships', 'foreign_key'],
]);

/** The rules of each resource, by unique id. */
export function findRules({ resources }: Project): Map<string, Rule[]> {
  const rules = new Map<string, Rule[]>();
  for (const [id, resource] of resources) {
    if (resource.resource_type !== 'test')
      rules.set(id, [...(rules.get(id) ?? []), ...constraintsOf(resource)]);
    else for (const [tested, rule] of ruleOfTest(resource)) addTo(rules, tested, rule);
  }
  return rules;
}

function constraintsOf(resource: JsonObject): Rule[] {
  const ofColumns = objectsIn(Object.values(objectIn(resource.columns))).flatMap(
    ({ name = '', constraints }) =>
      objectsIn(constraints).map((constraint): JsonObject => ({ ...constraint, columns: [name] })),
  );
  return [...objectsIn(resource.constraints), ...ofColumns].map(({ type, columns, to, to_columns }) => ({
    type: String(type),
    columns: namesIn(columns),
    target: parentNamedBy(to, resource),
    targetColumns: namesIn(to_columns),
  }));
}

function ruleOfTest(test: JsonObject): [tested: string, Rule][] {
  const { name, kwargs } = objectIn(test.test_metadata);
  const { model, to, field, column_name, combination_of_columns, column_list, row_condition } =
    objectIn(kwargs);
  const type = TESTS.get(String(name));
  // Before dbt 1.5, and for a source, a test names its subject only in its arguments.
  const tested = textIn(test.attached_node) ?? parentNamedBy(model, test);
  // A test of some of the rows says nothing of the table.
  if (!type || !tested || objectIn(test.config).where || row_condition) return [];
  const columns = namesIn(combination_of_columns ?? column_list ?? [column_name ?? test.column_name ?? '']);
  return [
    [tested, { type, columns, target: parentNamedBy(to, test), targetColumns: namesIn([field ?? '']) }],
  ];
}

/** The parent that `ref('orders')` or `source('shop', 'orders')` means. */
function parentNamedBy(call: Json | undefined, resource: JsonObject): string | undefined {
  const [, kind, list = ''] = /\b(ref|source)\s*\(([^()]*)\)/.exec(textIn(call) ?? '') ?? [];
  const names = list.split(',').flatMap((part) => /^\s*['"](.+)['"]\s*$/.exec(part)?.[1] ?? []);
  return parentsOf(resource).find((id) =>
    kind === 'source'
      ? id.startsWith('source.') && id.endsWith(`.${names.join('.')}`)
      : !id.startsWith('source.') && names.length > 0 && id.split('.')[2] === names.at(-1),
  );
}

/** Empty if any is an expression, such as `a || b`, which a test may have in a column's place. */
function namesIn(list: Json | undefined): string[] {
  const names = textsIn(list);
  const isName = (name: string) => /^([\p{L}\p{N}_$.]+|"[^"]+"|`[^`]+`|\[[^\]]+\])$/u.test(name);
  return names.every(isName) ? names.map((name) => name.replace(/^["`[](.+)["`\]]$/s, '$1')) : [];
}

/** In the form that `import postgres` gives them, and in one order whatever the manifest's. */
export function describeKeys(rules: Rule[], urnOf: (id: string) => string | undefined) {
  const keyOf = ({ columns, target }: Rule) => JSON.stringify([columns.map(looseName), target]);
  const ofType = (type: string) =>
    [
      ...indexBy(
        rules.filter((rule) => rule.type === type && rule.columns.length > 0),
        keyOf,
      ),
    ]
      .sort(([a], [b]) => compareText(a, b))
      .map(([, rule]) => rule);
  const notNull = new Set(ofType('not_null').flatMap(({ columns }) => columns.map(looseName)));
  const unique = ofType('unique');
  // Without a constraint, the one key that is tested to be both unique and never null is the primary key.
  const candidates = unique.filter(({ columns }) => columns.every((name) => notNull.has(looseName(name))));
  const primary = ofType('primary_key')[0] ?? (candidates.length === 1 ? candidates[0] : undefined);
  return {
    primary_key: primary?.columns ?? [],
    unique_keys: unique
      .filter((rule) => !primary || keyOf(rule) !== keyOf(primary))
      .map(({ columns }) => columns),
    foreign_keys: ofType('foreign_key').map(({ columns, target, targetColumns }) =>
      known({ columns, references: target && urnOf(target), referenced_columns: targetColumns }),
    ),
  };
}

export type Keys = ReturnType<typeof describeKeys>;
