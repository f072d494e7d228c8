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

/** Collects `snowflake=snowflake://acme-prod`, by platform. */
export function parsePlatformNamespace(
  given: string,
  earlier = new Map<string, string>(),
): Map<string, string> {
  const [, name, uri] = /^([^=/@]+)=(.*)$/s.exec(given) ?? [];
  if (!name || uri === undefined) {
    throw new UsageError('--namespace takes PLATFORM=URI, as in snowflake=snowflake://ORGANIZATION-ACCOUNT');
  }
  const [platform, namespace] = [name.trim().toLowerCase(), parseNamespace(uri)];
  if ((earlier.get(platform) ?? namespace) !== namespace) {
    throw new UsageError('--namespace names one platform twice; for two servers, use PLATFORM.INSTANCE=URI');
  }
  return new Map(earlier).set(platform, namespace);
}
