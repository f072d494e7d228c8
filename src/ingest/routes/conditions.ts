import type { FastifyRequest } from 'fastify';
import { parseVersion } from '../../model/version-number.ts';
import { preconditionFailed } from '../../platform/errors.ts';
import { parseInput } from '../../platform/http/validation.ts';
import { versionsMatching } from '../../store/etag.ts';
import type { Change } from '../change.ts';
import { upsertSchema } from '../schema.ts';

const conditions = upsertSchema.pick({ dry_run: true, if_version: true });

/**
 * What holds a change back, wherever the request says it. Someone who asks for a dry run on one route as
 * they would on another must not get a write.
 */
export function conditionsOf({ body, query, headers }: FastifyRequest) {
  const { dry_run, if_version } = parseInput(conditions, body ?? {});
  const inBody = if_version ? (parseVersion(if_version) ?? 0) : undefined;
  const inHeader = versionsMatching(headers['if-match']);
  if (inBody !== undefined && Array.isArray(inHeader) && !inHeader.includes(inBody)) {
    throw preconditionFailed('If-Match and if_version name different versions; send one of them');
  }
  const ifVersion: Change['ifVersion'] = inBody === undefined ? inHeader : [inBody];
  return { ifVersion, dryRun: Boolean(dry_run || (query as { dry_run?: boolean }).dry_run) };
}
