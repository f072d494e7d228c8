import type { z } from 'zod';
import type { Reference } from '../lineage/declared-edges.ts';
import { isVague } from '../lineage/names.ts';
import { storedMappings } from '../model/schemas/lineage.ts';
import { parseVersion } from '../model/version-number.ts';
import type { Caller } from '../platform/caller.ts';
import type { Settings } from '../platform/config/settings.ts';
import { invalidFields, quote, tooLarge } from '../platform/errors.ts';
import { parseInput } from '../platform/http/request/validation.ts';
import { isObject } from '../platform/json/values.ts';
import type { Upsert } from './change.ts';
import { findProblems } from './problems.ts';
import { digestOf } from './rules/digests.ts';
import { bareUpsertSchema, namesSomeone, upsertSchema } from './schema.ts';

type Body = z.output<typeof upsertSchema>;

export interface Sender {
  settings: Settings;
  caller: Caller;
  /** The request is a PUT. */
  replace?: boolean;
  dryRun?: boolean;
  /** NUL or a lone surrogate in this body became U+FFFD. */
  wasRepaired?: boolean;
}

/** What a GET gives besides the fields that can be set, so that its result can be sent back. */
const SERVER_FIELD =
  /^(asset\.)?(id|version|updated_?by|(created|updated|refreshed)_?at|is_?deleted|probes|changelog|breaking|pins|lineage|(owners|users)\.(created|updated)_?at)$/i;
const UNKNOWN_FIELDS_SHOWN = 50;

/** Turns the body of a PATCH or PUT into a change, or refuses it with a 400 that names each field at fault. */
export function parseUpsert(input: unknown, sender: Sender): Upsert {
  checkReferenceCount([input], sender.settings);
  const unknownFields = new Set<string>();
  const isBare = isObject(input) && input.asset == null && input.urn !== undefined;
  const body: Body = isBare
    ? enveloped(parseInput(bareUpsertSchema, input, { unknownFields }))
    : parseInput(upsertSchema, input ?? {}, { unknownFields });

  const problems = [...findProblems(body, sender.settings, sender.replace ?? false, isBare ? '' : 'asset.')];
  if (problems.length > 0) throw invalidFields(problems);
  return toUpsert(body, sender, [...warningsFor(body, sender, unknownFields)]);
}

/** Looked at before validation, so that a reader who may not write is told so first. */
export const asksForDryRun = (body: unknown) => isObject(body) && (body.dry_run ?? body.dryRun) === true;

const enveloped = (bare: z.output<typeof bareUpsertSchema>): Body => ({ ...bare, asset: bare });

/** Counted before they are validated, so that the refusal is quick. */
export function checkReferenceCount(bodies: unknown[], { limits }: Settings): void {
  const lengthOf = (list: unknown) => (Array.isArray(list) ? list.length : 0);
  let count = 0;
  for (const body of bodies)
    if (isObject(body)) count += lengthOf(body.upstreams) + lengthOf(body.downstreams);
  if (count <= limits.lineage_references) return;
  throw tooLarge(
    `upstreams and downstreams hold ${count} references, and the limit is ${limits.lineage_references} ` +
      '(setting limits.lineage_references)',
  );
}

function* warningsFor({ asset }: Body, sender: Sender, unknownFields: Set<string>): Generator<string> {
  const unknown = [...unknownFields].filter((path) => !SERVER_FIELD.test(path));
  for (const path of unknown.slice(0, UNKNOWN_FIELDS_SHOWN))
    yield `the unknown field ${quote(path)} was ignored`;
  if (unknown.length > UNKNOWN_FIELDS_SHOWN) yield `so were ${unknown.length - UNKNOWN_FIELDS_SHOWN} more`;
  if (asset.owners && asset.users) yield 'users was ignored, because owners was sent too';
  if ((asset.owners ?? asset.users)?.every(namesSomeone) === false) {
    yield 'an owner with no email, uuid, urn, name or id was ignored';
  }
  if (sender.wasRepaired) yield 'NUL characters and lone surrogates were stored as U+FFFD';
}

function toUpsert(
  body: Body,
  { settings, caller, replace = false, dryRun }: Sender,
  warnings: string[],
): Upsert {
  const { urn, type, service, name, description, url, data, labels, owners = body.asset.users } = body.asset;
  const references = referencesOf(body);
  const from = body.renamed_from;
  const effect = {
    patch: { name, description, url: url || undefined, data, labels, owners: owners?.filter(namesSomeone) },
    replace,
    origin: body.origin ?? '',
    evidence: body.evidence ?? 'declared',
    declaredColumns: body.declared_columns,
    isSecondhand: body.secondhand,
    isDropped: body.dropped,
    isWithdrawal: body.withdraw,
    notes: body.notes,
    partialColumns: body.partial_columns ?? false,
    renamedFrom: from && { urn: from.urn, type: from.type || type, service: from.service || service },
    replacesHolder: from?.replace,
    renamedColumns: body.renamed_columns?.length ? body.renamed_columns : undefined,
    unset: body.unset ?? [],
    pin: body.pin ?? false,
    unpin: body.unpin ?? [],
    references: body.withdraw
      ? []
      : references.length > 0 || body.overwrite_lineage || replace
        ? references
        : undefined,
  };
  return {
    kind: 'upsert',
    caller,
    identity: { urn, type, service },
    ...effect,
    evidenceAt: body.evidence_at,
    matchNames: body.match_names,
    match: settings.lineage.match,
    aliases: body.aliases,
    updateOnly: body.update_only ?? false,
    dryRun: Boolean(dryRun || body.dry_run),
    precondition: body.if_version ? { match: [{ version: parseVersion(body.if_version) ?? 0 }] } : undefined,
    // What a vague reference means changes as assets arrive.
    digest: references.some(({ node }) => isVague(node)) ? undefined : digestOf(effect),
    warnings,
  };
}

export function referencesOf({ upstreams = [], downstreams = [] }: Omit<Body, 'asset'>): Reference[] {
  const convert = (list: typeof upstreams, direction: Reference['direction']) =>
    list.map(({ urn, type = '', service = '', props = null, columns = [] }) => ({
      direction,
      node: { urn, type, service },
      props,
      columns: columns.flatMap(storedMappings),
    }));
  return [...convert(upstreams, 'upstream'), ...convert(downstreams, 'downstream')];
}
