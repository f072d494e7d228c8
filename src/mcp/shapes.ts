// The arguments and short forms that several tools share. A model pays for every token, so empty fields are left out.
import { z } from 'zod';
import type { BreakingChange, ChangelogEntry, Identity, Impacted, Json, User } from '../client/index.ts';
import { stringifyJson } from '../platform/json/text.ts';
import { clip } from './fit.ts';

export const assetArguments = {
  urn: z.string().min(1).describe("The asset's URN as search gives it, or its id"),
  type: z.string().optional().describe('Only needed if several assets share the URN'),
  service: z.string().optional().describe('Only needed if several assets share the URN'),
};

export const timeArgument = (meaning: string) =>
  z.string().optional().describe(`${meaning}, such as 2026-01-31 or 2026-01-31T09:00:00Z`);
export const limitArgument = (usual: number) => z.int().min(1).max(100).default(usual);
export const cursorArgument = z.string().optional().describe('The next_cursor of the reply before');

export const text = z.string().optional();
export const texts = z.array(z.string()).optional();
export const identityFields = { urn: z.string(), type: z.string(), service: z.string() };

export const orNothing = <Value extends { length: number }>(value: Value) =>
  value.length > 0 ? value : undefined;
export const identityOf = ({ urn, type, service }: Identity) => ({ urn, type, service });
export const nameOf = (user: User) => user.email || user.name || user.urn || user.uuid || user.id;
export const namesOf = (users: User[]) => orNothing(users.map(nameOf));
export const messagesOf = (breaking: BreakingChange[]) => orNothing(breaking.map(({ message }) => message));
export const brief = (value: Json, longest = 200) =>
  clip(typeof value === 'string' ? value : stringifyJson(value), longest);

export function changeLines(changelog: ChangelogEntry[]): string[] | undefined {
  const shown = (value: Json) => clip(stringifyJson(value), 150);
  const lines = changelog.map(({ type, path, from, to, reorder }) => {
    const place = path.join('.');
    if (reorder) return `reordered ${place}`;
    if (type === 'update') return `changed ${place} from ${shown(from)} to ${shown(to)}`;
    return type === 'create' ? `added ${place}: ${shown(to)}` : `removed ${place}`;
  });
  return orNothing(lines);
}

export const impactedShape = z.object({
  ...identityFields,
  distance: z.int().describe('Lineage edges from the changed asset'),
  certainty: z
    .string()
    .describe(
      'column: it uses the column; rows: the column decides which rows it gets; asset: it may use the column',
    ),
  columns: texts.describe('Its columns that derive from the changed ones'),
  owners: texts,
});

const CERTAINTIES = ['column', 'rows', 'asset'];

/** The nearest first, and at one distance the most certain. */
export function impactList(impacted: Impacted[]): z.output<typeof impactedShape>[] {
  const doubt = ({ certainty }: Impacted) => CERTAINTIES.indexOf(certainty);
  return [...impacted]
    .sort((a, b) => a.distance - b.distance || doubt(a) - doubt(b))
    .map((asset) => ({
      ...identityOf(asset),
      distance: asset.distance,
      certainty: asset.certainty,
      columns: orNothing(asset.columns),
      owners: namesOf(asset.owners),
    }));
}
