import { namesDatabase, normalizeNamespace } from '../../model/names/naming.ts';
import { UsageError } from '../errors.ts';

/** People paste connection URLs here, so no message repeats the value. */
export function parseNamespace(given: string): string {
  const namespace = normalizeNamespace(given.trim());
  if (namespace === '') throw new UsageError('--namespace is empty');
  if (namesDatabase(namespace)) {
    throw new UsageError('--namespace names a server and no database, as in postgres://db.example.com:5432');
  }
  return namespace;
}
