import { z } from 'zod';
import { catalogOf } from '../check/catalog.ts';
import type { Client } from '../client/index.ts';
import { namesDatabase, normalizeNamespace } from '../model/names/naming.ts';
import type { applyScript } from '../sources/sql/apply.ts';
import { DIALECTS, dialectNamed, storedName } from '../sql/dialects.ts';
import { sqlTask } from '../sql/worker/tasks.ts';
import type { SqlWorker } from '../sql/worker/worker.ts';
import { text } from './shapes.ts';
import { ToolError } from './tool.ts';

const APPLY_SCRIPT = sqlTask<typeof applyScript>(import.meta.url, '../sources/sql/apply.ts', 'applyScript');

export const sqlArguments = {
  sql: z.string().min(1).optional().describe('Statements, applied in order on top of what the catalog knows'),
  namespace: text.describe(
    "With sql: its server, as its tables' URNs begin, such as postgres://db.example.com:5432",
  ),
  database: text.describe('With sql: the database of names that have none'),
  schema: text.describe('With sql: the schema of names that have none'),
  dialect: text.describe(`With sql, if the namespace does not tell: ${DIALECTS.join(', ')}`),
};

type Place = Partial<Record<'namespace' | 'database' | 'schema' | 'dialect', string>>;

/** The writes that a script amounts to. It is parsed in the worker, within its limits on size and time. */
export async function readSql(client: Client, worker: SqlWorker, sql: string, place: Place) {
  const outcome = await worker
    .run(APPLY_SCRIPT, sql, { ...scriptOptions(place), ...catalogOf(client) })
    .catch((error) => {
      // The reader of scripts words its advice for the command line, whose options are this tool's arguments.
      throw error.name === 'InputError'
        ? new ToolError(error.message.replace(/--(database|schema)/g, 'the argument $1'))
        : error;
    });
  if (!outcome.ok) throw new ToolError(`${outcome.reason}. Check fewer statements at a time.`);

  const { upserts, problems, counts } = outcome.value;
  // The command line only warns of a table or column that the catalog lacks. Here it may be a model's mistake.
  const lines = problems.map(({ place, message }) => `${place}: ${message}`);
  return { changes: upserts, problems: counts.passed_over === counts.statements ? [NO_CHANGE] : lines };
}

const NO_CHANGE =
  'No statement changes a table or view. Give a bare query as CREATE OR REPLACE VIEW name AS query.';

function scriptOptions(place: Place) {
  const namespace = normalizeNamespace(
    place.namespace?.trim() || (place.dialect === 'bigquery' ? 'bigquery' : ''),
  );
  if (!namespace || namesDatabase(namespace)) {
    throw new ToolError(
      "Give namespace: a server without a database, such as postgres://db.example.com:5432. A table's URN in search begins with it.",
    );
  }
  const dialect = dialectNamed(place.dialect ?? namespace.split(':')[0] ?? '');
  if (!dialect) throw new ToolError(`Give dialect, as one of ${DIALECTS.join(', ')}.`);
  const [database, schema] = [place.database, place.schema].map(
    (name) => name && storedName({ name, quoted: dialect !== 'oracle' }, dialect),
  );
  return { dialect, namespace, database, schema };
}
