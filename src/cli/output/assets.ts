import type { Identity, Impacted, User } from '../../client/index.ts';
import type { Column } from './table.ts';
import { color } from './terminal.ts';
import { printable } from './text.ts';

export function userName(user: User): string {
  return user.email || user.name || user.urn || user.uuid || user.id;
}

export const userNames = (users: User[]) => users.map(userName).join(', ');

/** Type and service. A lineage node that has not been ingested may lack either. */
export const kindOf = ({ type, service }: Identity) => [type, service].filter(Boolean).join(', ');

export function assetHeading(asset: Identity): string {
  return `${color.bold(printable(asset.urn))} ${color.dim(`(${printable(kindOf(asset))})`)}`;
}

export const IDENTITY_COLUMNS: Column<Identity>[] = [
  { title: 'urn', value: (asset) => asset.urn },
  { title: 'type', value: (asset) => asset.type },
  { title: 'service', value: (asset) => asset.service },
];

export const IMPACT_COLUMNS: Column<Impacted>[] = [
  ...IDENTITY_COLUMNS,
  { title: 'distance', value: (asset) => String(asset.distance) },
  { title: 'certainty', value: (asset) => asset.certainty },
  { title: 'columns', value: (asset) => asset.columns.join(', '), shrinks: true },
  { title: 'owners', value: (asset) => userNames(asset.owners) },
];
