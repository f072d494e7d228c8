import { z } from 'zod';
import type { Asset, Client, UpsertBody } from '../client/index.ts';
import { type Column, columnsByName, typeOf } from '../model/columns.ts';
import { nestColumns } from '../model/types/nesting.ts';
import { findAsset } from './find-asset.ts';
import { assetArguments, text } from './shapes.ts';

const columnInput = z.looseObject({ name: z.string(), data_type: text, is_nullable: z.boolean().optional() });

// Strict, because a misplaced `columns` would be ignored, and the change would pass as safe.
const assetInput = z.strictObject({
  ...assetArguments,
  name: text,
  description: text,
  url: text,
  labels: z.record(z.string(), z.string()).optional(),
  owners: z.array(z.looseObject({ email: text })).optional(),
  data: z
    .looseObject({ columns: z.array(columnInput).optional().describe('Every column that it will have') })
    .optional(),
});

export const assetChangeArguments = {
  asset: assetInput.optional().describe('How an asset will look. What is left out stays as it is'),
  dropped: z.boolean().optional().describe('With asset: it is to be dropped'),
};

/** The write that would give the asset this form. */
export async function readAsset(client: Client, given: z.output<typeof assetInput>, dropped?: boolean) {
  // Only with all of these can it be a new asset. Otherwise a miss is a wrong URN, and must not pass as safe.
  const mayBeNew = given.type && given.service && given.name && !dropped;
  const stored = mayBeNew ? undefined : await findAsset(client, given);
  const { urn, type, service = '' } = stored ?? given;
  const columns = given.data?.columns && asStored(given.data.columns as Column[], service, stored);
  const asset = { ...given, urn, type, service, ...(columns && { data: { ...given.data, columns } }) };
  const body = { asset, ...(dropped && { dropped, origin: 'check' }) } as UpsertBody;
  return { changes: [{ body }], problems: [] };
}

/** A model may write `type` for `data_type`, and names a nested column with dots, as get_asset does. */
function asStored(columns: Column[], service: string, stored?: Asset): Column[] {
  const typed = columns.map((column) => {
    const data_type = typeOf(column);
    return data_type ? { ...column, data_type } : column;
  });
  if (!columns.some(({ name }) => name.includes('.'))) return typed;
  return nestColumns(typed, service, [...(columnsByName(stored?.data.columns)?.values() ?? [])]);
}
