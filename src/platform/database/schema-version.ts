import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { SetupError } from '../errors.ts';
import { Sql } from './sql.ts';

export const MIGRATIONS = fileURLToPath(new URL('../../../migrations/', import.meta.url));

let version: number | undefined;

/** The number of this release's last migration. */
export function schemaVersion(): number {
  version ??= Math.max(0, ...migrationFiles().map((name) => Number.parseInt(name, 10) || 0));
  if (version > 0) return version;
  throw new SetupError(`no migrations were found in ${MIGRATIONS}. Install Cairn again.`);
}

function migrationFiles(): string[] {
  try {
    return readdirSync(MIGRATIONS);
  } catch {
    return [];
  }
}

/** Fails once another release has migrated the database. Its text has no parameter, so it can follow BEGIN. */
export const requireSchemaVersion = () => new Sql([`SELECT require_schema_version(${schemaVersion()})`]);
