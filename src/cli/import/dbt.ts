import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Client } from '../../client/index.ts';
import { type Project, toProject } from '../../sources/dbt/manifest.ts';
import { dbtUpserts } from '../../sources/dbt/upserts.ts';
import { readJsonFile } from '../../sources/files/json.ts';
import { UsageError } from '../errors.ts';
import { warn } from '../output/terminal.ts';
import type { Entry } from '../submit/results.ts';
import { readOptions, type SubmitFlags, submit } from '../submit/submit.ts';

export interface DbtFlags extends SubmitFlags {
  namespace?: string;
  /** False with --no-catalog. */
  catalog?: string | false;
  encoding?: string;
}

/** What OpenLineage's integrations call each kind of warehouse. */
const NAMESPACES = new Map([
  ['postgres', 'postgres://HOST:5432'],
  ['redshift', 'redshift://CLUSTER.REGION:5439'],
  ['snowflake', 'snowflake://ORGANIZATION-ACCOUNT'],
  ['spark', 'spark://HOST:PORT'],
  ['databricks', 'databricks://HOST'],
  ['trino', 'trino://HOST:PORT'],
]);

export async function importDbt(client: Client, target: string, flags: DbtFlags): Promise<void> {
  const read = async (file: string) => ({ file, content: await readJsonFile(file, readOptions(flags)) });
  const manifest = manifestIn(target);
  const catalog = flags.catalog ?? catalogBeside(manifest);
  const project = toProject(await read(manifest), catalog ? await read(catalog) : undefined);
  const namespace = flags.namespace ?? defaultNamespace(project);
  if (catalog === undefined) warn(manifest, 'has no catalog beside it, so only documented columns are known');
  await submit(client, entriesOf(project, namespace), flags);
}

/** The folder may be the project's, or its target. */
function manifestIn(target: string): string {
  if (!existsSync(target) || !statSync(target).isDirectory()) return target;
  const [own, nested] = [join(target, 'manifest.json'), join(target, 'target', 'manifest.json')];
  return !existsSync(own) && existsSync(nested) ? nested : own;
}

/** catalog.json for manifest.json, and prod.catalog.json for prod.manifest.json. */
function catalogBeside(manifest: string): string | undefined {
  const name = basename(manifest);
  const file = join(dirname(manifest), name.replace('manifest', 'catalog'));
  return name.includes('manifest') && existsSync(file) ? file : undefined;
}

/** A manifest does not say which server it was built for, and only BigQuery has just one. */
function defaultNamespace({ adapter = '' }: Project): string {
  if (adapter === 'bigquery') return adapter;
  const example = NAMESPACES.get(adapter) ?? 'SCHEME://HOST:PORT';
  throw new UsageError(`dbt's files do not name the warehouse; add --namespace ${example}`);
}

function* entriesOf(project: Project, namespace: string): Generator<Entry> {
  for (const { id, body, warnings } of dbtUpserts(project, namespace)) {
    for (const warning of warnings) warn(id, warning);
    yield { place: id, body };
  }
}
