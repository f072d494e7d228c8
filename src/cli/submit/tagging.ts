import {
  CairnError,
  type Client,
  type JsonObject,
  type NewTag,
  type NewTagTemplate,
} from '../../client/index.ts';
import { isObject, jsonEqual } from '../../platform/json/values.ts';
import type { Item } from '../../sources/files/items.ts';
import { stoppedAt } from './halving.ts';
import type { Result } from './results.ts';

type Tagging = Extract<Item, { tag: JsonObject } | { template: JsonObject }>;
type Outcome = 'created' | 'updated' | 'unchanged';

/** Refusals of one record. Anything else would fail the next record too. */
const REFUSALS = [400, 403, 404, 409, 413];

/** Creates a tag or a template, or merges into the one that is there. */
export async function saveTagging(client: Client, item: Tagging): Promise<Result> {
  const { place } = item;
  try {
    const outcome = await ('tag' in item ? saveTag(client, item.tag) : saveTemplate(client, item.template));
    return { place, reply: { outcome } };
  } catch (error) {
    if (!(error instanceof CairnError)) throw error;
    if (REFUSALS.includes(error.status)) return { place, error: error.message };
    throw stoppedAt(place, error);
  }
}

function saveTemplate({ templates }: Client, given: JsonObject): Promise<Outcome> {
  const template = without(given, 'fields', 'id') as NewTagTemplate;
  return createOrMerge(
    () => templates.create(template),
    () => templates.get(template.urn),
    () => templates.update(template.urn, template),
  );
}

function saveTag({ tags }: Client, given: JsonObject): Promise<Outcome> {
  const { urn, type, service, ...rest } = without(given, 'tag_values', 'field_id');
  const tag = { ...rest, asset_id: urn ?? rest.asset_id } as NewTag;
  const choice = { type, service, column: tag.column } as Record<string, string | undefined>;
  return createOrMerge(
    () => tags.create(tag, choice),
    () => tags.get(tag.asset_id, tag.template_urn, choice),
    () => tags.update(tag.asset_id, tag.template_urn, tag, choice),
  );
}

/** The ids of fields belong to the catalog that gave them, so in a file only their URNs count. */
function without(record: JsonObject, list: string, id: string): JsonObject {
  const items = record[list];
  if (!Array.isArray(items)) return record;
  return { ...record, [list]: items.map((item) => (isObject(item) ? { ...item, [id]: null } : item)) };
}

async function createOrMerge<T>(
  create: () => Promise<T>,
  read: () => Promise<T>,
  merge: () => Promise<T>,
): Promise<Outcome> {
  try {
    await create();
    return 'created';
  } catch (error) {
    if (!(error instanceof CairnError && error.status === 409)) throw error;
  }
  return jsonEqual(await read(), await merge()) ? 'unchanged' : 'updated';
}
