import type { ColumnMapping, Identity, Impacted } from '../../client/index.ts';
import { overlaps } from '../lib/columns.ts';

/** An asset on the way. One that impact passed through, such as a dropped temporary table, has only a URN. */
export type Stop = Pick<Impacted, 'urn' | 'type' | 'service' | 'id' | 'name' | 'columns'>;

export const keyOf = ({ urn, type, service }: Identity) => `${type}/${service}/${urn}`;

/** From the changed asset to the one that it reaches. Of a very long path, the server gives only the end. */
export function pathTo(impacted: Impacted, root: Stop, reached: Impacted[]): Stop[] {
  const byUrn = Map.groupBy(reached, ({ urn }) => urn);
  const stops = impacted.via.map((urn, index): Stop => {
    const distance = impacted.distance - impacted.via.length + index;
    if (distance === 0) return root;
    const namesakes = byUrn.get(urn) ?? [];
    const known = namesakes.find((one) => one.distance === distance) ?? namesakes[0];
    return known ?? { urn, type: '', service: '', id: '', name: urn, columns: [] };
  });
  return [...stops, impacted];
}

/** What one step does with the affected columns of the step before. */
export interface Uses {
  feeds: { from: string; to: string }[];
  filters: string[];
  reads: string[];
  /** The edge has no column lineage. */
  isUnmapped: boolean;
}

export function usesOf(mappings: ColumnMapping[], affected: string[]): Uses {
  const touched = mappings.filter(({ from }) => affected.some((column) => overlaps(column, from)));
  const feeds = new Map(
    touched.flatMap(({ from, to }) => (to ? [[`${from}\0${to}`, { from, to }] as const] : [])),
  );
  const sources = (list: ColumnMapping[]) => [...new Set(list.map(({ from }) => from))];
  return {
    feeds: [...feeds.values()],
    filters: sources(touched.filter(({ rows }) => rows)),
    reads: sources(touched.filter(({ to, rows }) => !to && !rows)),
    isUnmapped: mappings.length === 0,
  };
}

export const usedColumns = ({ feeds, filters, reads }: Uses) => [
  ...new Set([...feeds.map(({ from }) => from), ...filters, ...reads]),
];
