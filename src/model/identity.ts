import { z } from 'zod';
import { conflict, quote } from '../platform/errors.ts';

export const identitySchema = z
  .object({ urn: z.string(), type: z.string(), service: z.string() })
  .meta({ id: 'Identity' });

/** Names one asset. In a lineage reference, `type` and `service` may be empty. */
export type Identity = z.output<typeof identitySchema>;

export function identityOf({ urn, type, service }: Identity): Identity {
  return { urn, type, service };
}

/** Stored text holds no NUL, so the parts cannot run together. */
export function identityKey({ urn, type, service }: Identity): string {
  return `${urn}\0${type}\0${service}`;
}

export function isSameIdentity(a: Identity, b: Identity): boolean {
  return a.urn === b.urn && a.type === b.type && a.service === b.service;
}

export function describeAsset({ urn, type, service }: Identity): string {
  return `${quote(urn)} (type ${quote(type)}, service ${quote(service)})`;
}

/** The assets that a URN means: the live ones, or failing that, the deleted ones. */
export function preferLive<T extends { is_deleted: boolean }>(candidates: T[]): T[] {
  const live = candidates.filter((candidate) => !candidate.is_deleted);
  return live.length > 0 ? live : candidates;
}

const CANDIDATES_SHOWN = 20;

export function ambiguousUrn(urn: string, candidates: Identity[]) {
  const choices = candidates
    .slice(0, CANDIDATES_SHOWN)
    .map(({ type, service }) => `type ${quote(type)} and service ${quote(service)}`);
  return conflict(
    `the URN ${quote(urn)} names ${candidates.length} assets; choose one by ${choices.join(', or ')}`,
    choices.map((message) => ({ path: 'urn', message })),
  );
}
