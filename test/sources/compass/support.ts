import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { stringifyJson } from '../../../src/platform/json/text.ts';
import { createDatabase } from '../../support/database.ts';
import { TABLES } from './tables.ts';

export const NIL = '00000000-0000-0000-0000-000000000000';
export const NO_TIME = '0001-01-01 00:00:00';
/** A time as Compass stores it, and as Cairn gives it. */
export const day = (number) => `2024-01-${String(number).padStart(2, '0')} 12:00:00`;
export const utc = (number) => `${day(number).replace(' ', 'T')}.000Z`;
export const dates = (created, updated = created) => ({ created_at: day(created), updated_at: day(updated) });

let database;
let schemas = 0;

/** A small Compass in a schema of its own, with the users Ada and Bob. */
export async function newCompass(fork = 'goto') {
  database ??= await createDatabase({ migrated: false });
  const schema = `compass_${++schemas}`;
  const url = `${database}${database.includes('?') ? '&' : '?'}options=-csearch_path%3D${schema}`;
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(`CREATE SCHEMA ${schema}; ${TABLES[fork]}`);

  /** Keys that the table lacks are passed over. */
  async function insert(table, ...rows) {
    const serial = ['assets_versions', 'tags'].includes(table);
    const id = serial ? `jsonb_build_object('id', nextval('${table}_id_seq')) ||` : '';
    await client.query(
      `INSERT INTO ${table} SELECT stored.*
       FROM (SELECT ${id} item AS item FROM jsonb_array_elements($1) AS item) AS given,
            jsonb_populate_record(NULL::${table}, item) AS stored`,
      [stringifyJson(rows.map((row) => ({ namespace_id: NIL, ...row })))],
    );
  }
  const [ada, bob] = ['ada', 'bob'].map((name) => ({
    id: randomUUID(),
    uuid: `${name}-uuid`,
    email: `${name}@example.com`,
    provider: 'shield',
  }));
  await insert('users', ada, bob);

  /** Each version is given by what it changes. Version N is Ada's, on day N, unless it says otherwise. */
  async function addAsset(urn, changes = [{}], present = {}) {
    const id = present.id ?? randomUUID();
    let state = { urn, type: 'table', service: 'postgres', name: urn, data: {}, is_deleted: false };
    const versions = changes.map((change, index) => {
      const stamp = { version: `0.${index + 1}`, updated_at: day(index + 1), updated_by: ada.id };
      state = { ...state, ...stamp, changelog: [], created_at: NO_TIME, ...change };
      return { ...state, asset_id: id };
    });
    await client.query(
      `DELETE FROM assets WHERE id = '${id}'; DELETE FROM assets_versions WHERE asset_id = '${id}'`,
    );
    await insert('assets_versions', ...versions);
    await insert('assets', { ...state, id, created_at: day(1), ...present });
    return id;
  }

  /** The template `gov`, whose fields have the ids 11 to 15. */
  async function addTemplate(more = {}) {
    await insert('tag_templates', { urn: 'gov', display_name: 'Governance', ...dates(1), ...more });
    const types = { class: 'enumerated', rows: 'double', ok: 'boolean', since: 'datetime', note: 'string' };
    const fields = Object.entries(types).map(([urn, data_type], index) => {
      const options = urn === 'class' ? 'pii,public' : null;
      return { id: 11 + index, template_urn: 'gov', urn, data_type, options, required: !!options };
    });
    await insert('tag_template_fields', ...fields.map((field) => ({ ...dates(1), ...more, ...field })));
  }

  const addEdge = (source, target, root = target) =>
    insert('lineage_graph', {
      source,
      target,
      prop: { root, source_is_deleted: true, target_is_deleted: false },
    });

  return { url, schema, ada, bob, insert, addAsset, addTemplate, addEdge, sql: (text) => client.query(text) };
}

/** Runs the import with --json. `counts` are those of the first namespace. */
export async function importInto(catalog, compass, ...flags) {
  const { status, stdout, stderr } = await catalog.cairn(
    'import',
    'compass',
    compass.url,
    '--json',
    ...flags,
  );
  const report = stdout ? JSON.parse(stdout) : { namespaces: [] };
  return { status, stderr, ...report, counts: report.namespaces[0] };
}

/** Oldest first. */
export const versionsOf = async (catalog, id) =>
  (await catalog.read(`/assets/${id}/versions?include_deleted=true&size=1000`)).reverse();

export const tagValuesOf = async (catalog, id) =>
  Object.fromEntries(
    (await catalog.read(`/tags/assets/${id}`)).flatMap(({ tag_values }) =>
      tag_values.map((value) => [value.field_urn, value.field_value]),
    ),
  );
