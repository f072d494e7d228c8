// These read pg_catalog, which every role may read. information_schema would hide the tables that the
// role has no privilege on, and pruning would take them for dropped.

export interface Relation {
  oid: number;
  schema: string;
  name: string;
  kind: 'table' | 'partitioned table' | 'view' | 'materialized view' | 'foreign table';
  /** A partition or a part of an extension: it exists, and is not worth an asset. */
  is_hidden: boolean;
  /** For a partition, the table at the top of its tree. */
  root: number | null;
  comment: string | null;
}

export const RELATIONS = `
  SELECT c.oid, n.nspname AS schema, c.relname AS name,
         CASE c.relkind WHEN 'r' THEN 'table' WHEN 'p' THEN 'partitioned table' WHEN 'v' THEN 'view'
                        WHEN 'm' THEN 'materialized view' ELSE 'foreign table' END AS kind,
         c.relispartition OR EXISTS (
           SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e'
         ) AS is_hidden,
         CASE WHEN c.relispartition THEN pg_partition_root(c.oid)::oid END AS root,
         obj_description(c.oid, 'pg_class') AS comment
  FROM pg_class AS c
  JOIN pg_namespace AS n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.nspname = ANY ($1)
  ORDER BY n.nspname, c.relname`;

export const SCHEMAS = `
  SELECT nspname AS name FROM pg_namespace
  WHERE nspname !~ '^pg_' AND nspname <> 'information_schema'
  ORDER BY nspname`;

export interface ColumnRow {
  relation: number;
  name: string;
  data_type: string;
  is_nullable: boolean;
  comment: string | null;
}

export const COLUMNS = `
  SELECT a.attrelid AS relation, a.attname AS name, format_type(a.atttypid, a.atttypmod) AS data_type,
         NOT (a.attnotnull OR t.typnotnull) AS is_nullable, col_description(a.attrelid, a.attnum) AS comment
  FROM pg_attribute AS a
  JOIN pg_type AS t ON t.oid = a.atttypid
  WHERE a.attrelid = ANY ($1) AND a.attnum > 0 AND NOT a.attisdropped
  ORDER BY a.attrelid, a.attnum`;

export interface KeyRow {
  relation: number;
  kind: 'p' | 'u' | 'f';
  columns: string[];
  referenced: number;
  referenced_columns: string[];
}

const columnNames = (relation: string, numbers: string) => `
  ARRAY(SELECT attname::text
        FROM unnest(${numbers}) WITH ORDINALITY AS key (number, place)
        JOIN pg_attribute ON attrelid = ${relation} AND attnum = number
        ORDER BY place)`;

// A key to a partitioned table has a copy for each partition, which conparentid tells apart.
export const KEYS = `
  SELECT conrelid AS relation, contype AS kind, ${columnNames('conrelid', 'conkey')} AS columns,
         confrelid AS referenced, ${columnNames('confrelid', 'confkey')} AS referenced_columns
  FROM pg_constraint
  WHERE conrelid = ANY ($1) AND contype IN ('p', 'u', 'f') AND conparentid = 0
  ORDER BY conrelid, conkey, conname`;

export interface ViewRow {
  relation: number;
  sql: string | null;
  /** It uses a row as a value, as in to_json(orders), and so reads columns that it does not name. */
  reads_whole_rows: boolean;
}

export const VIEWS = `
  SELECT ev_class AS relation, pg_get_viewdef(ev_class, true) AS sql,
         ev_action::text LIKE '%:varattno 0 %' AS reads_whole_rows
  FROM pg_rewrite
  WHERE ev_class = ANY ($1) AND rulename = '_RETURN'`;

export interface ReadRow {
  relation: number;
  source: number;
  is_view: boolean;
  columns: string[];
}

export const READS = `
  SELECT rule.ev_class AS relation, d.refobjid AS source,
         EXISTS (SELECT FROM pg_rewrite WHERE ev_class = d.refobjid AND rulename = '_RETURN') AS is_view,
         array_remove(array_agg(DISTINCT a.attname::text), NULL) AS columns
  FROM pg_rewrite AS rule
  JOIN pg_depend AS d
    ON d.classid = 'pg_rewrite'::regclass AND d.objid = rule.oid AND d.refclassid = 'pg_class'::regclass
  LEFT JOIN pg_attribute AS a ON a.attrelid = d.refobjid AND a.attnum = d.refobjsubid AND a.attnum > 0
  WHERE rule.ev_class = ANY ($1) AND rule.rulename = '_RETURN' AND d.refobjid <> rule.ev_class
  GROUP BY rule.ev_class, d.refobjid`;
