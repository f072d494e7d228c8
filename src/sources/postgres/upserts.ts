import type { UpsertBody } from '../../ingest/schema.ts';
import { identityOf } from '../../model/identity.ts';
import type { Dataset } from '../../model/names/naming.ts';
import { groupBy, indexBy } from '../../platform/collections.ts';
import { known } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import type { Timestamp } from '../../platform/time.ts';
import type { ColumnRow, KeyRow, ViewRow } from './queries.ts';
import { datasetOfRelation, type Structure } from './read.ts';
import { renamedColumns, type Subject } from './renames.ts';
import type { ViewLineage } from './view-lineage.ts';

export const ORIGIN = 'postgres';
const MAX_ALIASES = 10_000;

/** The asset for a relation. A partition counts as its table; a sequence or a system table has none. */
type DatasetOf = (oid: number) => Dataset | undefined;

const relationOf = (row: { relation: number }) => row.relation;

/** Gives a function that makes the request for a relation, as an inspection at the time `at`. */
export function upsertMaker(structure: Structure, lineage: Map<number, ViewLineage>, at: Timestamp) {
  const relations = indexBy(structure.relations, ({ oid }) => oid);
  const datasetOf: DatasetOf = (oid) => {
    const relation = relations.get(relations.get(oid)?.root ?? oid);
    return relation && datasetOfRelation(structure, relation);
  };
  const partitions = groupBy(
    structure.relations.filter(({ root }) => root).sort((a, b) => b.oid - a.oid),
    ({ root }) => root,
  );
  const columns = groupBy(structure.columns, relationOf);
  const keys = groupBy(structure.keys, relationOf);
  const views = indexBy(structure.views, relationOf);

  return (subject: Subject): UpsertBody => {
    const { oid, schema, kind, comment } = subject.relation;
    const view = views.get(oid);
    const details = view ? { sql: view.sql?.trim() ?? '' } : describeKeys(keys.get(oid) ?? [], datasetOf);
    const children = (partitions.get(oid) ?? []).slice(0, MAX_ALIASES);
    return {
      origin: ORIGIN,
      evidence: 'inspected',
      evidence_at: at,
      match_names: true,
      aliases: children.map((child) => datasetOfRelation(structure, child).urn),
      renamed_from: subject.formerly && identityOf(subject.formerly),
      renamed_columns: renamedColumns(subject),
      notes: subject.notes,
      asset: {
        ...subject.dataset,
        description: comment ?? '',
        data: {
          columns: (columns.get(oid) ?? []).map((column) => describeColumn(column, view)),
          postgres: { database: structure.database, schema, kind, ...details },
        },
      },
      upstreams: [...(lineage.get(oid)?.reads ?? [])].flatMap(([source, mappings]) => {
        const dataset = datasetOf(source);
        return dataset ? { ...identityOf(dataset), columns: mappings } : [];
      }),
      overwrite_lineage: true,
    };
  };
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
