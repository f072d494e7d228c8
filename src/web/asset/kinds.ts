import type { Asset } from '../../client/index.ts';
import { isRecord } from '../lib/json.ts';

/** What an asset is, in the words of the tools that made it: "dbt model" and "incremental", or just "table". */
export function kindsOf({ type, data }: Pick<Asset, 'type' | 'data'>): string[] {
  const { unique_id, source, materialized } = isRecord(data.dbt) ? data.dbt : ({} as Record<string, unknown>);
  const resource = text(unique_id ?? source).split('.')[0];
  const stored = Object.values(data).map((details) => (isRecord(details) ? text(details.kind) : ''));
  // A seed is "materialized" as a seed, and a snapshot as a snapshot.
  const form = [text(materialized), ...stored, type].find((word) => word && word !== resource) ?? type;
  return [...(resource ? [`dbt ${resource}`] : []), form.replaceAll('_', ' ')];
}

const text = (value: unknown) => (typeof value === 'string' && value.length <= 1000 ? value : '');
