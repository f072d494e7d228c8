import type { Client, UpsertBody } from '../../client/index.ts';
import { type Column, type Described, emailOf, identityOf, namesOf, type Team } from './describe.ts';

export const asTeam = (client: Client, team: Team) => client.with({ actor: emailOf(team) });

export const urnOf = ({ body }: Described) => body.asset.urn;

/** Sends assets as the nightly ingestion would. */
export async function ingest(client: Client, changeset: string, assets: Described[]): Promise<void> {
  const items = assets.map(({ body }) => body);
  await asTeam(client, 'data-platform').with({ changeset }).assets.batch(items, { atomic: true });
}

export async function edit(
  client: Client,
  target: Described,
  fields: Partial<UpsertBody['asset']>,
  options: Omit<UpsertBody, 'asset'> = {},
): Promise<void> {
  await client.assets.upsert({ asset: { ...identityOf(target), ...fields }, ...options });
}

/** The asset with these of its columns altered. A new name adds a column, and null drops one. */
export function altered(target: Described, changes: Record<string, Partial<Column> | null>): Described {
  const columns = [...new Set([...namesOf(target), ...Object.keys(changes)])]
    .filter((name) => changes[name] !== null)
    .map(
      (name) =>
        ({ name, ...target.columns.find((column) => column.name === name), ...changes[name] }) as Column,
    );
  const { asset } = target.body;
  return { columns, body: { ...target.body, asset: { ...asset, data: { ...asset.data, columns } } } };
}

/** The asset, sent with more options. */
export const sentWith = (target: Described, options: Omit<UpsertBody, 'asset'>): Described => ({
  ...target,
  body: { ...target.body, ...options },
});

export async function tag(
  client: Client,
  target: Described,
  { template, column }: { template: string; column?: string },
  values: Record<string, string | number>,
): Promise<void> {
  const tag_values = Object.entries(values).map(([field_urn, field_value]) => ({ field_urn, field_value }));
  await client.tags.create({ asset_id: urnOf(target), template_urn: template, column, tag_values });
}
