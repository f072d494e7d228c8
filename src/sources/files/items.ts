import { type UpsertBody, upsertSchema } from '../../ingest/schema.ts';
import { typeAsMeant } from '../../model/asset-types.ts';
import { quote } from '../../platform/errors.ts';
import { snakeCase } from '../../platform/http/request/normalize.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import { isObject, type Json, type JsonObject, setOwn } from '../../platform/json/values.ts';
import type { Failure } from './input.ts';

/** What a record asks for. Only its kind is judged here; its fields are for the server to judge. */
export type Item =
  | { place: string; body: UpsertBody }
  | { place: string; template: JsonObject }
  | { place: string; tag: JsonObject }
  | Failure;

export function toItem(place: string, value: Json): Item {
  if (!isObject(value)) {
    const found = typeof value === 'string' ? quote(value) : stringifyJson(value).slice(0, 60);
    return { place, error: `expected an asset with urn, type and service, and found ${found}` };
  }
  const { template, tag } = value;
  const isAlone = Object.keys(value).length === 1;
  if (isAlone && isObject(template)) return { place, template };
  if (isAlone && isObject(tag)) return { place, tag: withTypeAsMeant(tag) as JsonObject };
  const body = enveloped(value);
  for (const key of ['asset', 'renamed_from', 'upstreams', 'downstreams']) {
    const named = body[key];
    if (named) body[key] = Array.isArray(named) ? named.map(withTypeAsMeant) : withTypeAsMeant(named);
  }
  const error = objection(value, body);
  return error ? { place, error } : { place, body: body as UpsertBody };
}

function withTypeAsMeant(named: Json): Json {
  return isObject(named) && typeof named.type === 'string'
    ? { ...named, type: typeAsMeant(named.type) }
    : named;
}

/** A bare asset has the request's options beside its own fields. */
function enveloped(record: JsonObject): JsonObject {
  const [body, rest]: [JsonObject, JsonObject] = [{}, {}];
  for (const [key, value] of Object.entries(record)) {
    if (Object.hasOwn(upsertSchema.shape, snakeCase(key))) body[snakeCase(key)] = value;
    else setOwn(rest, key, value);
  }
  return isObject(body.asset) ? { ...rest, ...body } : { ...body, asset: body.asset ?? rest };
}

function objection(record: JsonObject, body: JsonObject): string | undefined {
  if (record.items && !record.urn && !record.asset) {
    return 'a file cannot set the options of a batch; keep only items, or POST it to /assets/batch';
  }
  if (body.dry_run === true) return 'dry_run: cannot be set in a file; remove it, and use cairn check';
  if (isObject(body.asset) && body.asset.is_deleted === true) {
    return 'is_deleted: applying a deleted asset would revive it; remove this field if that is meant';
  }
  return undefined;
}
