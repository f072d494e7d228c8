import type { Column } from '../../../model/columns.ts';
import { groupBy } from '../../../platform/collections.ts';
import { objectsIn, textsIn } from '../../../platform/json/loose.ts';
import type { Entity } from '../entity/entity.ts';
import type { Memory } from '../entity/notes.ts';
import type { Named } from '../naming.ts';
import { idOf } from '../urns.ts';
import { ColumnTree, columnAt } from './schema.ts';

type Labelled = NonNullable<Memory['labelled']>;

/** Each column with its path, nested ones too. */
function withPaths(columns: Column[], above: string[] = []): [string[], Column][] {
  return columns.flatMap((column): [string[], Column][] => {
    const path = [...above, column.name];
    return [[path, column], ...withPaths(objectsIn(column.columns) as Column[], path)];
  });
}

/**
 * Lays what people said of columns over a schema. Labels are cleared where a column had some and now has none.
 * Without a schema, the result lists only the columns that there is something to say of.
 */
export function withEdits(schema: Column[] | undefined, entity: Entity, named: Named, memory: Memory) {
  const edits = groupBy(
    [
      ...entity.rows('schemaMetadata', 'fields'),
      ...entity.rows('editableSchemaMetadata', 'editableSchemaFieldInfo'),
    ],
    ([path]) => columnAt(path, named).toLowerCase(),
  );
  const columns = schema ?? mentioned(edits, memory);
  const hadLabels = new Set(memory.labelled?.map(([path]) => path.join('.').toLowerCase()));
  const labelled: Labelled = [];
  for (const [path, column] of withPaths(columns)) {
    const name = path.join('.').toLowerCase();
    const own = textsIn(column.labels);
    const labels = new Set(own);
    for (const [, mark, description] of edits.get(name) ?? []) {
      if (mark) labels.add(idOf(mark));
      else if (description) column.description = description;
    }
    if (labels.size > 0) labelled.push([path, own]);
    if (labels.size > 0 || hadLabels.has(name)) column.labels = [...labels].sort();
  }
  return { columns, labelled };
}

/** An edit of a column that no schema has had is kept for later, and adds no column. */
function mentioned(edits: Map<string, unknown>, { columns = [], labelled = [] }: Memory): Column[] {
  const tree = new ColumnTree();
  for (const [path, labels] of labelled) tree.at(path).labels = labels;
  for (const { name } of columns) if (edits.has(name.toLowerCase())) tree.at([name]);
  return tree.columns;
}
