import { hash } from 'node:crypto';
import type { z } from 'zod';
import type { Reference } from '../lineage/declared-edges.ts';
import { isVague } from '../lineage/names.ts';
import { assetTypes } from '../model/asset-types.ts';
import { columnsByName } from '../model/columns.ts';
import type { Identity } from '../model/identity.ts';
import { storedMappings } from '../model/schemas/lineage.ts';
import { parseVersion } from '../model/version-number.ts';
import type { Caller } from '../platform/caller.ts';
import type { Settings } from '../platform/config/settings.ts';
import { type ErrorDetail, invalidFields, quote, tooLarge } from '../platform/errors.ts';
import { parseInput } from '../platform/http/validation.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { isObject } from '../platform/json/values.ts';
import type { Upsert } from './change.ts';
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
const REMOVABLE = ['description', 'url', 'data', 'labels', 'owners'];
const LONGEST_TYPE = 64;
const LONGEST_NOTES = 256 * 1024;
const NEED_AN_ORIGIN = ['evidence', 'evidence_at', 'secondhand', 'dropped', 'withdraw', 'notes'] as const;

/** Turns the body of a PATCH or PUT into a change, or refuses it with a 400 that names each field at fault. */
export function parseUpsert(input: unknown, sender: Sender): Upsert {
  checkReferenceCount([input], sender.settings);
  const unknownFields = new Set<string>();
  const isBare = isObject(input) && input.asset == null && input.urn !== undefined;
  const body: Body = isBare
    ? enveloped(parseInput(bareUpsertSchema, input, { unknownFields }))
    : parseInput(upsertSchema, input ?? {}, { unknownFields });

  const problems = [...findProblems(body, sender, isBare ? '' : 'asset.')];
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

function* findProblems(body: Body, { settings, replace }: Sender, prefix: string): Generator<ErrorDetail> {
  const { asset } = body;
  const types = assetTypes(settings.assets);
  if (!types.includes(asset.type)) {
    const message = `${quote(asset.type)} is not one of ${types.join(', ')}; the setting assets.extra_types adds more`;
    yield { path: `${prefix}type`, message };
  }
  if (replace && !asset.name) yield { path: `${prefix}name`, message: 'is required' };
  yield* overlongNames({ urn: asset.urn, service: asset.service }, prefix, settings);
  for (const list of ['upstreams', 'downstreams'] as const) {
    for (const [index, name] of (body[list] ?? []).entries())
      yield* overlongNames(name, `${list}[${index}].`, settings);
  }
  for (const [index, urn] of (body.aliases ?? []).entries()) {
    for (const { message } of overlongNames({ urn }, '', settings))
      yield { path: `aliases[${index}]`, message };
  }
  yield* originProblems(body, replace);
  yield* renameProblems(body, settings);
  for (const [index, [field = '']] of (body.unset ?? []).entries()) {
    if (REMOVABLE.includes(field)) continue;
    yield { path: `unset[${index}]`, message: `must begin with one of ${REMOVABLE.join(', ')}` };
  }
}

function* originProblems(body: Body, replace = false): Generator<ErrorDetail> {
  for (const path of NEED_AN_ORIGIN) {
    if (body[path] && !body.origin)
      yield { path, message: 'needs an origin: the name of the source that is speaking' };
  }
  for (const path of ['dropped', 'withdraw'] as const) {
    if (body[path] && (replace || body.pin)) yield { path, message: 'cannot go with pin, or in a PUT' };
  }
  if (body.dropped && body.withdraw) yield { path: 'withdraw', message: 'cannot go with dropped' };
  if (body.declared_columns && body.evidence !== 'inspected') {
    yield {
      path: 'declared_columns',
      message: 'goes only with the evidence "inspected"; send them in data.columns',
    };
  } else if (body.declared_columns && !columnsByName(body.declared_columns)) {
    yield { path: 'declared_columns', message: 'must each have a name of their own' };
  }
  if (body.notes && stringifyJson(body.notes).length > LONGEST_NOTES) {
    yield { path: 'notes', message: `are over the limit of ${LONGEST_NOTES} characters` };
  }
}

function* renameProblems(body: Body, settings: Settings): Generator<ErrorDetail> {
  const { renamed_from, renamed_columns = [] } = body;
  if (renamed_from) yield* overlongNames(renamed_from, 'renamed_from.', settings);
  for (const end of ['from', 'to'] as const) {
    if (new Set(renamed_columns.map((rename) => rename[end])).size < renamed_columns.length)
      yield { path: 'renamed_columns', message: `has one column twice under ${end}` };
  }
  if ((renamed_from || renamed_columns.length > 0) && (body.dropped || body.withdraw))
    yield { path: body.dropped ? 'dropped' : 'withdraw', message: 'cannot go with a rename' };
}

function overlongNames(name: Partial<Identity>, prefix: string, { limits }: Settings): ErrorDetail[] {
  const problems: ErrorDetail[] = [];
  const check = (field: keyof Identity, limit: number, hint = '') => {
    const bytes = Buffer.byteLength(name[field] ?? '');
    if (bytes > limit)
      problems.push({
        path: prefix + field,
        message: `is ${bytes} bytes, over the limit of ${limit}${hint}`,
      });
  };
  check('urn', limits.urn_bytes, ' (setting limits.urn_bytes)');
  check('service', limits.service_bytes, ' (setting limits.service_bytes)');
  check('type', LONGEST_TYPE);
  return problems;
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

function toUpsert(body: Body, { caller, replace = false, dryRun }: Sender, warnings: string[]): Upsert {
  const { urn, type, service, name, description, url, data, labels, owners = body.asset.users } = body.asset;
  const references = referencesOf(body);
  const from = body.renamed_from;
  const effect = {
    patch: { name, description, url: url || undefined, data, labels, owners: owners?.filter(namesSomeone) },
    replace,
    origin: body.origin ?? '',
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
    evidence: body.evidence ?? 'declared',
    evidenceAt: body.evidence_at,
    declaredColumns: body.declared_columns,
    isSecondhand: body.secondhand,
    isDropped: body.dropped,
    isWithdrawal: body.withdraw,
    notes: body.notes,
    matchNames: body.match_names,
    aliases: body.aliases,
    updateOnly: body.update_only ?? false,
    dryRun: Boolean(dryRun || body.dry_run),
    precondition: body.if_version ? { match: [{ version: parseVersion(body.if_version) ?? 0 }] } : undefined,
    // Only a digest tells that a swap of two columns has been made.
    // An origin's request moves its statement's time on. What a vague reference means changes as assets arrive.
    digest:
      (body.origin && !effect.renamedColumns) || references.some(({ node }) => isVague(node))
        ? undefined
        : hash('sha256', stringifyJson(effect), 'base64url'),
    warnings,
  };
}

function referencesOf({ upstreams = [], downstreams = [] }: Body): Reference[] {
  const convert = (list: typeof upstreams, direction: Reference['direction']) =>
    list.map(({ urn, type = '', service = '', props = null, columns = [] }) => ({
      direction,
      node: { urn, type, service },
      props,
      columns: columns.flatMap(storedMappings),
    }));
  return [...convert(upstreams, 'upstream'), ...convert(downstreams, 'downstream')];
}
