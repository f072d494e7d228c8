import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Client } from '../../client/index.ts';
import { type Project, toProject } from '../../sources/dbt/manifest.ts';
import { readJsonFile } from '../../sources/files/json/read.ts';
import { UsageError } from '../errors.ts';
import { count } from '../output/text.ts';
import type { Notice } from '../submit/results.ts';
import { readOptions, submit } from '../submit/submit.ts';
import { dbtEntries, type EntryFlags } from './dbt/entries.ts';
import { readHistory } from './dbt/history.ts';

export interface DbtFlags extends EntryFlags {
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
  const notices: Notice[] = [];
  const options = readOptions(flags, notices);
  const read = async (file: string) => ({ file, content: await readJsonFile(file, options) });
  const manifest = manifestIn(target);
  const catalog = flags.catalog ?? catalogBeside(manifest);
  const project = toProject(await read(manifest), catalog ? await read(catalog) : undefined);
  const namespace = flags.namespace ?? defaultNamespace(project);

  if (catalog === undefined && !flags.check) {
    options.warn(manifest, 'has no catalog beside it, so only the columns in its SQL and YAML are known');
  }
  const [misplaced] = project.misplaced;
  if (catalog && misplaced) {
    const which = `${count(project.misplaced.length, 'table')} elsewhere than the manifest, such as ${misplaced}`;
    options.warn(catalog, `has ${which}; those entries were passed over`);
  }
  const history = await readHistory(client, project, namespace, flags.check === true);
  const entries = dbtEntries({ project, namespace, history, place: manifest }, flags);
  function* all() {
    yield* notices;
    yield* entries;
  }
  await submit(client, all(), flags);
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
