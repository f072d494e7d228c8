// These read pg_catalog, which every role may read. information_schema would hide the tables that the
// role has no privilege on, and pruning would take them for dropped. An oid is cast to int8, which JSON
// gives as a number.

export interface DatabaseRow {
  name: string;
  oid: number;
  /** Some hosted servers withhold the function that SERVER_ID calls. */
  has_server_id: boolean | null;
}

export const DATABASE = `
  SELECT datname AS name, oid::int8,
         has_function_privilege(to_regprocedure('pg_control_system()'), 'EXECUTE') AS has_server_id
  FROM pg_database WHERE datname = current_database()`;

/** Made by initdb. Replicas share it, and a restored dump does not. */
export const SERVER_ID = 'SELECT system_identifier::text AS id FROM pg_control_system()';

export interface Relation {
  oid: number;
  schema: string;
  name: string;
  kind: 'table' | 'partitioned table' | 'view' | 'materialized view' | 'foreign table';
  /** The transaction that created it. With `oid`, it tells a renamed relation from one that reuses a number. */
  created_by: string | null;
  /** A part of an extension: it exists, and is not worth an asset. */
  is_hidden: boolean;
  /** For a partition, the table at the top of its tree. */
  root: number | null;
  comment: string | null;
}

export const RELATIONS = `
  SELECT c.oid::int8, n.nspname AS schema, c.relname AS name,
         CASE c.relkind WHEN 'r' THEN 'table' WHEN 'p' THEN 'partitioned table' WHEN 'v' THEN 'view'
                        WHEN 'm' THEN 'materialized view' ELSE 'foreign table' END AS kind,
         (SELECT xmin::text FROM pg_depend
          WHERE classid = 'pg_type'::regclass AND objid = c.reltype AND deptype = 'i' LIMIT 1) AS created_by,
         EXISTS (
           SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e'
         ) AS is_hidden,
         CASE WHEN c.relispartition THEN pg_partition_root(c.oid)::oid::int8 END AS root,
         obj_description(c.oid, 'pg_class') AS comment
  FROM pg_class AS c
  JOIN pg_namespace AS n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.oid = ANY ($1)
  ORDER BY n.nspname, c.relname`;

export const SCHEMAS = `
  SELECT oid::int8, nspname AS name FROM pg_namespace
  WHERE nspname !~ '^pg_' AND nspname <> 'information_schema'
  ORDER BY nspname`;

export interface ColumnRow {
  relation: number;
  /** It stays through a rename, and is never given to another column of the relation. */
  number: number;
  name: string;
  data_type: string;
  is_nullable: boolean;
  comment: string | null;
}

export const COLUMNS = `
  SELECT a.attrelid::int8 AS relation, a.attnum AS number, a.attname AS name,
         format_type(a.atttypid, a.atttypmod) AS data_type,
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
  SELECT conrelid::int8 AS relation, contype AS kind, ${columnNames('conrelid', 'conkey')} AS columns,
         confrelid::int8 AS referenced, ${columnNames('confrelid', 'confkey')} AS referenced_columns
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
  SELECT ev_class::int8 AS relation, pg_get_viewdef(ev_class, true) AS sql,
         ev_action::text LIKE '%:varattno 0 %' AS reads_whole_rows
  FROM pg_rewrite
  WHERE ev_class = ANY ($1) AND rulename = '_RETURN'`;

export interface ReadRow {
  relation: number;
  source: number;
  /** It is read inside a function that the view calls, and so is not in the view's own SQL. */
  in_function: boolean;
  /** That function uses a row as a value. */
  reads_whole_rows: boolean;
  columns: string[];
}

// PostgreSQL records what a function reads only if its body is in standard SQL (BEGIN ATOMIC, or RETURN).
// That body is in prosqlbody, which is read through JSON because versions before 14 lack the column.
export const READS = `
  WITH RECURSIVE parts (view, class, id) AS (
    SELECT ev_class, 'pg_rewrite'::regclass::oid, oid
    FROM pg_rewrite WHERE ev_class = ANY ($1) AND rulename = '_RETURN'
    UNION
    SELECT view, refclassid, refobjid
    FROM parts JOIN pg_depend ON classid = class AND objid = id
    WHERE refclassid IN ('pg_proc'::regclass, 'pg_operator'::regclass)
  )
  SELECT view::int8 AS relation, d.refobjid::int8 AS source, class <> 'pg_rewrite'::regclass AS in_function,
         coalesce(bool_or(to_json(f) ->> 'prosqlbody' LIKE '%:varattno 0 %'), false) AS reads_whole_rows,
         array_remove(array_agg(DISTINCT a.attname::text), NULL) AS columns
  FROM parts
  JOIN pg_depend AS d ON d.classid = class AND d.objid = id AND d.refclassid = 'pg_class'::regclass
  LEFT JOIN pg_attribute AS a ON a.attrelid = d.refobjid AND a.attnum = d.refobjsubid AND a.attnum > 0
  LEFT JOIN pg_proc AS f ON class = 'pg_proc'::regclass AND f.oid = id
  WHERE d.refobjid <> view
  GROUP BY 1, 2, 3
  ORDER BY 1, 2, 3`;
