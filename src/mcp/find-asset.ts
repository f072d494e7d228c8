import { type Asset, CairnError, type Client } from '../client/index.ts';
import { flattenColumns } from '../model/columns.ts';
import { quote } from '../platform/errors.ts';
import { ToolError } from './tool.ts';

interface Named {
  urn: string;
  type?: string;
  service?: string;
  as_of?: string;
}

const SUGGESTIONS = 5;

/** The asset, deleted or not. A model often knows only a table's name, so a miss offers the URNs that search finds. */
export async function findAsset(client: Client, { urn, type, service, as_of }: Named): Promise<Asset> {
  try {
    return await client.assets.get(urn, { type, service, as_of, include_deleted: true });
  } catch (error) {
    if (!(error instanceof CairnError && error.status === 404)) throw error;
    const name = urn.split(/[/.:]/).findLast(Boolean)?.slice(0, 100) ?? '';
    const hits = name
      ? (await client.search.find({ text: name, size: SUGGESTIONS, include_fields: ['url'] })).data
      : [];
    if (hits.length === 0) throw error;
    const list = hits.map((hit) => `${JSON.stringify(hit.urn)} (${hit.type}, ${hit.service})`).join(', ');
    throw new ToolError(
      `${error.message}. Search for ${quote(name)} finds ${list}. Call again with one of these, or search.`,
    );
  }
}

/** A mistyped column reaches nothing, which looks like good news. One that was dropped may still be read. */
export function unknownColumnWarning({ data }: Asset, column: string | undefined): string | undefined {
  const names = [...flattenColumns(data).keys()].map((name) => name.toLowerCase());
  if (!column || names.length === 0 || names.includes(column.toLowerCase())) return undefined;
  return `The asset has no column ${quote(column)} now. Check the spelling with get_asset before trusting this reply.`;
}
