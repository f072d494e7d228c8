import { addTo, compareText, indexBy } from '../../platform/collections.ts';
import { known, objectIn, objectsIn, textIn, textsIn } from '../../platform/json/loose.ts';
import type { Json, JsonObject } from '../../platform/json/values.ts';
import { looseName, type Project, parentsOf, relationOf } from './manifest.ts';

/** What a constraint or a test says of some columns. */
interface Rule {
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

/** The unique id that a resource means by `ref('orders')`, `source('shop', 'orders')` or a table's full name. */
type Resolve = (reference: Json | undefined, resource: JsonObject) => string | undefined;

/** The rules of each resource, by unique id. */
export function findRules(project: Project): Map<string, Rule[]> {
  const rules = new Map<string, Rule[]>();
  const resolve = resolverFor(project);
  for (const [id, resource] of project.resources) {
    for (const rule of constraintsOf(resource, resolve)) addTo(rules, id, rule);
    const rule = ruleOfTest(resource, resolve);
    if (!rule) continue;
    // Before dbt 1.5, and for a source, a test names its subject only in its arguments. And where a project
    // overrides a package's model, `attached_node` may be the disabled one.
    const attached = textIn(resource.attached_node) ?? '';
    const { model } = objectIn(objectIn(resource.test_metadata).kwargs);
    const tested = project.resources.has(attached) ? attached : resolve(model, resource);
    if (tested) addTo(rules, tested, rule);
  }
  return rules;
}

function constraintsOf(resource: JsonObject, resolve: Resolve): Rule[] {
  const ofColumns = objectsIn(Object.values(objectIn(resource.columns))).flatMap(
    ({ name = '', constraints }) =>
      objectsIn(constraints).map((constraint): JsonObject => ({ ...constraint, columns: [name] })),
  );
  return [...objectsIn(resource.constraints), ...ofColumns].map(({ type, columns, to, to_columns }) => ({
    type: String(type),
    columns: namesIn(columns),
    target: resolve(to, resource),
    targetColumns: namesIn(to_columns),
  }));
}

function ruleOfTest(test: JsonObject, resolve: Resolve): Rule | undefined {
  const { name, kwargs } = objectIn(test.test_metadata);
  const { to, field, column_name, combination_of_columns, column_list, row_condition } = objectIn(kwargs);
  const type = TESTS.get(String(name));
  const columns = namesIn(combination_of_columns ?? column_list ?? [column_name ?? test.column_name ?? '']);
  // A test of some of the rows says nothing of the table, unless it only leaves out nulls, as every key does.
  const filter = textIn(objectIn(test.config).where ?? row_condition)
    ?.trim()
    .toLowerCase();
  const onlySkipsNulls = type !== 'not_null' && filter === `${columns[0]} is not null`.toLowerCase();
  if (!type || (filter && !onlySkipsNulls)) return undefined;
  return { type, columns, target: resolve(to, test), targetColumns: namesIn([field ?? '']) };
}

/** Compiling replaces a constraint's `ref` with the table's name, and both must give the same key. */
function resolverFor({ resources }: Project): Resolve {
  const named = new Map<string, string[]>();
  for (const [id, resource] of resources) {
    if (!relationOf(resource)) continue;
    const [kind, , ...rest] = id.split('.');
    addTo(named, kind === 'source' ? `source ${rest.join('.')}` : `ref ${resource.name}`, id);
    addTo(named, String(resource.relation_name), id);
  }
  return (reference, resource) => {
    const text = textIn(reference) ?? '';
    const [, kind, list = ''] = /\b(ref|source)\s*\(([^()]*)\)/.exec(text) ?? [];
    const names = list.split(',').flatMap((part) => /^\s*['"](.+)['"]\s*$/.exec(part)?.[1] ?? []);
    const ids = named.get(kind ? `${kind} ${kind === 'ref' ? names.at(-1) : names.join('.')}` : text) ?? [];
    // A model's versions share its name.
    return ids.length === 1 || !kind ? ids[0] : ids.find((id) => parentsOf(resource).includes(id));
  };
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
