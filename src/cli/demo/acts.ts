import type { Client, UpsertBody } from '../../client/index.ts';
import { type Column, type Described, emailOf, identityOf, type Team } from './describe.ts';

export const asTeam = (client: Client, team: Team) => client.with({ actor: emailOf(team) });

export const urnOf = ({ body }: Described) => body.asset.urn;

/** Sends assets as the nightly ingestion would. */
export async function ingest(client: Client, assets: Described[]): Promise<void> {
  const items = assets.map(({ body }) => body);
  await asTeam(client, 'data-platform').assets.batch(items, { atomic: true });
}

export async function edit(
  client: Client,
  target: Described,
  fields: Partial<UpsertBody['asset']>,
  options: Omit<UpsertBody, 'asset'> = {},
): Promise<void> {
  await client.assets.upsert({ asset: { ...identityOf(target), ...fields }, ...options });
}

/** The `data` of an asset with these of its columns altered. */
export function altered({ columns }: Described, changes: Record<string, Partial<Column>>) {
  return { columns: columns.map((column) => ({ ...column, ...changes[column.name] })) };
}

export async function tag(
  client: Client,
  target: Described,
  { template, column }: { template: string; column?: string },
  values: Record<string, string | number>,
): Promise<void> {
  const tag_values = Object.entries(values).map(([field_urn, field_value]) => ({ field_urn, field_value }));
  await client.tags.create({ asset_id: urnOf(target), template_urn: template, column, tag_values });
}
