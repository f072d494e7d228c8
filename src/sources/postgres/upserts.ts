import type { ReferenceInput, UpsertBody } from '../../ingest/schema.ts';
import { identityOf } from '../../model/identity.ts';
import { type Dataset, tableNamed } from '../../model/names/naming.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import { known } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import type { ColumnRow, KeyRow, ReadRow, Relation, ViewRow } from './queries.ts';
import type { Structure } from './read.ts';

/** The asset for a relation. A partition counts as its table; a sequence or a system table has none. */
type DatasetOf = (oid: number) => Dataset | undefined;

const relationOf = (row: { relation: number }) => row.relation;

export function datasetOfRelation({ namespace, database }: Structure, { schema, name }: Relation): Dataset {
  return tableNamed(namespace, [database, schema, name]);
}

export function* postgresUpserts(structure: Structure): Generator<UpsertBody> {
  const relations = indexBy(structure.relations, ({ oid }) => oid);
  const datasetOf: DatasetOf = (oid) => {
    const relation = relations.get(relations.get(oid)?.root ?? oid);
    return relation && datasetOfRelation(structure, relation);
  };
  const columns = groupBy(structure.columns, relationOf);
  const keys = groupBy(structure.keys, relationOf);
  const reads = groupBy(structure.reads, relationOf);
  const views = indexBy(structure.views, relationOf);

  for (const relation of structure.chosen) {
    const { oid, schema, kind } = relation;
    const view = views.get(oid);
    const details = view ? { sql: view.sql?.trim() ?? '' } : describeKeys(keys.get(oid) ?? [], datasetOf);
    yield {
      origin: 'postgres',
      asset: {
        ...datasetOfRelation(structure, relation),
        description: relation.comment ?? '',
        data: {
          columns: (columns.get(oid) ?? []).map((column) => describeColumn(column, view)),
          postgres: { database: structure.database, schema, kind, ...details },
        },
      },
      upstreams: view ? upstreamsOf(view, reads.get(oid) ?? [], datasetOf) : [],
      overwrite_lineage: true,
    };
  }
}

function describeColumn(column: ColumnRow, view: ViewRow | undefined): JsonObject {
  return known({
    name: column.name,
    data_type: column.data_type,
    // PostgreSQL calls every column of a view nullable, whatever it holds.
    is_nullable: view ? undefined : column.is_nullable,
    description: column.comment ?? '',
  });
}

function describeKeys(keys: KeyRow[], datasetOf: DatasetOf): JsonObject {
  const ofKind = (kind: KeyRow['kind']) => keys.filter((key) => key.kind === kind);
  return {
    primary_key: ofKind('p')[0]?.columns ?? [],
    unique_keys: ofKind('u').map(({ columns }) => columns),
    foreign_keys: ofKind('f').map(({ columns, referenced, referenced_columns }) =>
      known({ columns, references: datasetOf(referenced)?.urn, referenced_columns }),
    ),
  };
}

/**
 * PostgreSQL knows which columns a view reads, and not which of its own they feed. So an edge from another
 * view has no mappings: they would end the search for impact at the first view in a stack.
 */
function upstreamsOf(view: ViewRow, reads: ReadRow[], datasetOf: DatasetOf): ReferenceInput[] {
  return reads.flatMap(({ source, is_view, columns }) => {
    const dataset = datasetOf(source);
    const mappings = view.reads_whole_rows || is_view ? [] : columns.map((from) => ({ from }));
    return dataset ? { ...identityOf(dataset), columns: mappings } : [];
  });
}
