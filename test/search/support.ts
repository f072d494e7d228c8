import { expect } from 'vitest';

/** PATCHes the assets side by side, as an ingestion job would. */
export const store = (api, assets) => Promise.all(assets.map((asset) => api.upsert(asset)));

/** For hundreds of assets: one batch, in which none may be refused. */
export async function storeBatch(api, assets) {
  const { data } = await api.ok('POST', '/assets/batch', { items: assets.map((asset) => ({ asset })) });
  expect(data.filter((item) => item.error)).toEqual([]);
}

export const searchPath = (text, more = {}) => `/search?${new URLSearchParams({ text, ...more })}`;

/** The names that a search finds, in order. */
export async function namesFound(api, text, more = {}) {
  return (await api.read(searchPath(text, more))).map(({ name }) => name);
}

/** A search waits only so long for readers to be counted, which a busy machine may exceed. */
export async function untilCounted(api) {
  const uncounted = `
    SELECT FROM audit_logs LEFT JOIN search_readers_progress USING (org_id)
    WHERE id > coalesce(journal_id, 0) AND action ~ '^(asset|lineage)' LIMIT 1`;
  do await api.read(searchPath('anything'));
  while ((await api.sql(uncounted)).length > 0);
}
