import type { Command } from 'commander';
import { DIALECTS } from '../../sql/dialects.ts';
import { type ClientFlags, connect, withClientFlags } from '../connection.ts';
import type { CompassFlags } from '../import/compass.ts';
import type { DatahubFlags } from '../import/datahub.ts';
import type { DbtFlags } from '../import/dbt.ts';
import { parseNamespace, parsePlatformNamespace } from '../import/namespace.ts';
import { type EventFlags, importEvents } from '../import/openlineage.ts';
import type { PostgresFlags } from '../import/postgres.ts';
import { importSql, parseDialect, type SqlFlags } from '../import/sql.ts';
import { withMaxDeletesFlag } from '../submit/max-deletes.ts';
import { withCheckFlags, withEncodingFlag } from '../submit/submit.ts';

export function addImportCommand(program: Command): void {
  const parent = program
    .command('import')
    .description('Import from PostgreSQL, dbt, SQL scripts, OpenLineage, DataHub or Compass');
  const source = (name: string, description: string) =>
    withCheckFlags(withClientFlags(parent.command(name).description(description)));

  // Both are loaded when they run, so that other commands start without the driver and the SQL parser.
  withMaxDeletesFlag(source('postgres', 'Import tables, views, columns, comments, keys and view lineage'))
    .argument('<database>', 'postgres://user@host:5432/database; the password may be in PGPASSWORD')
    .option('--schema <name>', 'import only this schema; may be repeated', collect)
    .option('--namespace <uri>', "the server's name, if not the address that reaches it", parseNamespace)
    .option('--prune', 'soft-delete what has gone from the imported schemas')
    .action(async (url: string, flags: ClientFlags & PostgresFlags) => {
      const { importPostgres } = await import('../import/postgres.ts');
      await importPostgres(connect(flags), url, flags);
    });

  withMaxDeletesFlag(
    withEncodingFlag(source('dbt', 'Import models, sources, seeds, snapshots, exposures and their lineage')),
  )
    .argument('<target>', "dbt's target folder, or a manifest file")
    .option('--namespace <uri>', 'the warehouse, such as postgres://db.example.com:5432', parseNamespace)
    .option('--catalog <file>', 'the catalog file, if it is not beside the manifest')
    .option('--no-catalog', 'pass over the catalog beside the manifest')
    .option('--prune', 'withdraw what has left the project')
    .action(async (target: string, flags: ClientFlags & DbtFlags) => {
      const { importDbt } = await import('../import/dbt.ts');
      await importDbt(connect(flags), target, flags);
    });

  withEncodingFlag(source('sql', 'Import the tables, views and lineage of SQL scripts and migrations'))
    .argument('<files...>', 'files or folders, applied in order; - for standard input')
    .requiredOption('--dialect <name>', DIALECTS.join(', '), parseDialect)
    .option('--namespace <uri>', 'the server, such as postgres://db.example.com:5432', parseNamespace)
    .option('--database <name>', 'the database of names that give none')
    .option('--schema <name>', 'the schema of names that give none')
    .action((files: string[], flags: ClientFlags & SqlFlags) => importSql(connect(flags), files, flags));

  withEncodingFlag(source('openlineage', 'Import saved OpenLineage events'))
    .argument('<files...>', 'one event, a list of events, or JSON Lines; - for standard input')
    .action((files: string[], flags: ClientFlags & EventFlags) => importEvents(connect(flags), files, flags));

  withMaxDeletesFlag(withEncodingFlag(source('datahub', "Import what DataHub's connectors write to a file")))
    .argument('<files...>', "the output of DataHub's file sink; - for standard input")
    .option(
      '--namespace <platform=uri>',
      "a platform's server, such as snowflake=snowflake://acme-prod; may be repeated",
      parsePlatformNamespace,
    )
    .action(async (files: string[], flags: ClientFlags & DatahubFlags) => {
      const { importDatahub } = await import('../import/datahub.ts');
      await importDatahub(connect(flags), files, flags);
    });

  withClientFlags(
    parent.command('compass').description('Move in from Compass, with all history; needs an admin'),
  )
    .argument('<database>', "Compass's postgres://user@host:5432/database; the password may be in PGPASSWORD")
    .option('--timezone <zone>', 'the zone that Compass ran in, such as Asia/Jakarta (default: UTC)')
    .option(
      '--namespace <name>',
      "import only this namespace of raystack's Compass, into the caller's organization",
    )
    .action(async (url: string, flags: CompassFlags) => {
      const { importCompass } = await import('../import/compass.ts');
      await importCompass(connect(flags), url, flags);
    });
}

const collect = (value: string, earlier: string[] = []) => [...earlier, value];
