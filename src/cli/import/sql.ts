import { InvalidArgumentError } from 'commander';
import type { Client } from '../../client/index.ts';
import { DIALECTS, type Dialect, dialectNamed, storedName } from '../../sql/dialects.ts';
import { UsageError } from '../errors.ts';
import { count } from '../output/text.ts';
import type { Notice } from '../submit/results.ts';
import { readOptions, type SubmitFlags, submit } from '../submit/submit.ts';

export interface SqlFlags extends SubmitFlags {
  dialect: Dialect;
  namespace?: string;
  database?: string;
  schema?: string;
  encoding?: string;
}

export function parseDialect(name: string): Dialect {
  const dialect = dialectNamed(name);
  if (dialect) return dialect;
  throw new InvalidArgumentError(`It must be one of ${DIALECTS.join(', ')}.`);
}

export async function importSql(client: Client, paths: string[], flags: SqlFlags): Promise<void> {
  // Loaded here, so that the other commands start without the resolver.
  const [{ readScripts }, { applyScripts }, { catalogOf }] = await Promise.all([
    import('../../sources/sql/files.ts'),
    import('../../sources/sql/apply.ts'),
    import('../../check/catalog.ts'),
  ]);
  const { dialect, namespace = defaultNamespace(dialect) } = flags;
  const [database, schema] = [flags.database, flags.schema].map(
    (name) => name && storedName({ name, quoted: dialect !== 'oracle' }, dialect),
  );
  const notices: Notice[] = [];
  const scripts = await readScripts(paths, readOptions(flags, notices));
  const { upserts, problems, counts } = await applyScripts(
    scripts,
    { dialect, namespace, database, schema },
    catalogOf(client),
  );
  const reports = problems.map(
    ({ place, message, mayBreak }): Notice =>
      mayBreak && flags.check ? { place, error: message } : { place, warning: message },
  );
  const unreadable = counts.unreadable > 0 ? `, ${counts.unreadable} unreadable` : '';
  const remark = `Read ${count(counts.statements, 'statement')}: ${counts.passed_over} passed over${unreadable}.`;
  await submit(client, [...notices, ...reports, ...upserts, { remark, counts }], flags);
}

/** Only BigQuery has just one server. */
function defaultNamespace(dialect: Dialect): string {
  if (dialect === 'bigquery') return dialect;
  throw new UsageError(
    'SQL does not name its server; add --namespace, such as postgres://db.example.com:5432',
  );
}
