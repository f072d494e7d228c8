import type { z } from 'zod';
import { assetTypes } from '../model/asset-types.ts';
import { columnsByName } from '../model/columns.ts';
import type { Identity } from '../model/identity.ts';
import type { Settings } from '../platform/config/settings.ts';
import { type ErrorDetail, quote } from '../platform/errors.ts';
import { stringifyJson } from '../platform/json/text.ts';
import type { upsertSchema } from './schema.ts';

type Body = z.output<typeof upsertSchema>;

const REMOVABLE = ['description', 'url', 'data', 'labels', 'owners'];
const LONGEST_TYPE = 64;
const LONGEST_NOTES = 256 * 1024;
const NEED_AN_ORIGIN = ['evidence', 'evidence_at', 'secondhand', 'dropped', 'withdraw', 'notes'] as const;

/** What is wrong with a body that its schema cannot tell. */
export function* findProblems(
  body: Body,
  settings: Settings,
  replace: boolean,
  prefix: string,
): Generator<ErrorDetail> {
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
