import type { FastifyRequest } from 'fastify';
import { parseVersion } from '../../model/version-number.ts';
import { preconditionFailed } from '../../platform/errors.ts';
import { parseInput } from '../../platform/http/request/validation.ts';
import { preconditionIn } from '../../store/etag.ts';
import { upsertSchema } from '../schema.ts';

const conditions = upsertSchema.pick({ dry_run: true, if_version: true });

/**
 * What holds a change back, wherever the request says it. Someone who asks for a dry run on one route as
 * they would on another must not get a write.
 */
export function conditionsOf({ body, query, headers }: FastifyRequest) {
  const { dry_run, if_version } = parseInput(conditions, body ?? {});
  const dryRun = Boolean(dry_run || (query as { dry_run?: boolean }).dry_run);
  const precondition = preconditionIn(headers);
  if (!if_version) return { precondition, dryRun };

  const version = parseVersion(if_version) ?? 0;
  const inHeader = Array.isArray(precondition?.match) ? precondition.match : [{ version }];
  const match = inHeader.filter((edition) => edition.version === version);
  if (match.length > 0) return { precondition: { ...precondition, match }, dryRun };
  throw preconditionFailed('If-Match and if_version name different versions; send one of them');
}
