let count = 0;

/** A URN that no other test in the file uses. */
export const uniqueUrn = (stem = 'asset') => `${stem}-${++count}`;

/** A lineage reference to the table with this URN. */
export const ref = (urn, more = {}) => ({ urn, type: 'table', service: 'postgres', ...more });

/** An asset to PATCH. */
export const table = (urn = uniqueUrn(), more = {}) => ref(urn, { name: urn, ...more });

/** `data` with these columns, each given as a name or in full. */
export const withColumns = (...columns) => ({
  data: { columns: columns.map((column) => (typeof column === 'string' ? { name: column } : column)) },
});

export const assetPath = (urn) => `/assets/${encodeURIComponent(urn)}`;
