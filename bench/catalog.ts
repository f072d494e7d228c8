/** A seeded catalog. An asset depends only on its number, so any part can be made again without the rest. */

const SEED = 0x9e3779b9;
const COLUMNS = 20;
/** Tables stand in stacks of ten layers, and each reads two of the layer below. */
const [LAYER, STACK] = [100, 1000];

const AREAS = ['sales', 'billing', 'marketing', 'logistics', 'support', 'risk', 'growth', 'finance'];
const THINGS = [
  'order',
  'invoice',
  'payment',
  'shipment',
  'refund',
  'session',
  'product',
  'store',
  'driver',
  'coupon',
];
const TRAITS = [
  'id',
  'status',
  'amount',
  'count',
  'created_at',
  'updated_at',
  'code',
  'region',
  'source',
  'score',
];
const ROTAS = Array.from({ length: 50 }, (_, index) => `oncall-${index}`);
const TYPES = ['bigint', 'text', 'timestamptz', 'numeric(12,2)', 'boolean', 'varchar(64)'];
const SYLLABLES = [...'bdfgklmnprstvz'].flatMap((consonant) => [...'aiou'].map((vowel) => consonant + vowel));

/** A third of the tables have this word in their description. */
export const COMMON_WORD = 'customer';

/** A number below `bound` that looks random and depends only on the arguments. */
export function draw(index: number, salt: number, bound: number): number {
  let x = Math.imul(index + SEED, 0x85ebca6b) ^ Math.imul(salt + 1, 0xc2b2ae35);
  x = Math.imul(x ^ (x >>> 15), 0x2c1b3c6d);
  x = Math.imul(x ^ (x >>> 12), 0x297a2d39);
  return ((x ^ (x >>> 15)) >>> 0) % bound;
}

const pick = (list: string[], index: number, salt: number) => list[draw(index, salt, list.length)] as string;

/** A made-up word that ten tables share, however large the catalog. */
export function rareWord(index: number): string {
  const base = SYLLABLES.length;
  const number = Math.floor(index / 10) * 7919;
  return [0, 1, 2].map((place) => SYLLABLES[Math.floor(number / base ** place) % base]).join('');
}

export const nameOf = (index: number) =>
  `${pick(AREAS, index, 1)}_${pick(THINGS, index, 2)}_${rareWord(index)}`;

/** `space` keeps the tables of one measurement apart from another's. */
export function identityOf(space: string, index: number) {
  return { urn: `${space}.${nameOf(index)}_${index}`, type: 'table', service: 'postgres' };
}

/** What the first column says at each revision. */
export const noteAt = (revision: number) => `Primary key, revision ${revision}`;

function columnsOf(index: number, revision: number) {
  const first = draw(index, 3, THINGS.length * TRAITS.length);
  return Array.from({ length: COLUMNS }, (_, at) => {
    const kind = (first + at * 7) % (THINGS.length * TRAITS.length);
    const [thing, trait] = [THINGS[Math.floor(kind / TRAITS.length)], TRAITS[kind % TRAITS.length]];
    const description = at === 0 ? noteAt(revision) : `The ${trait} of the ${thing}`;
    return { name: `${thing}_${trait}`, data_type: TYPES[kind % TYPES.length], description };
  });
}

function upstreamsOf(space: string, index: number) {
  const first = draw(index, 4, LAYER);
  const below = index - (index % LAYER) - LAYER;
  return [first, (first + 1 + draw(index, 5, LAYER - 1)) % LAYER].map((place) =>
    index % STACK < LAYER
      ? { urn: `${space}.feed_${below + LAYER + place}`, type: 'topic', service: 'kafka' }
      : identityOf(space, below + place),
  );
}

/** The PATCH body of a 20-column table with owners, labels and two upstreams. */
export function tableBody(space: string, index: number, revision = 0) {
  const area = pick(AREAS, index, 1);
  const asset = {
    ...identityOf(space, index),
    name: nameOf(index),
    description: `One row for each ${index % 3 === 0 ? COMMON_WORD : 'partner'} ${pick(THINGS, index, 2)} in ${area}`,
    labels: { team: area, tier: `tier-${draw(index, 6, 3)}`, environment: 'production' },
    owners: [{ email: `${area}@example.com` }, { email: `${pick(ROTAS, index, 7)}@example.com` }],
    data: { schema: area, columns: columnsOf(index, revision) },
  };
  return { asset, upstreams: upstreamsOf(space, index) };
}

/** The same with a row count. */
export function countedTableBody(space: string, index: number, revision = 0) {
  const body = tableBody(space, index, revision);
  Object.assign(body.asset.data, { rows: draw(index, 8, 1e9) });
  return body;
}

/** The PATCH body of one table that has every owner. */
export function ownersBody() {
  const owners = [...AREAS, ...ROTAS].map((team) => ({ email: `${team}@example.com` }));
  return { asset: { ...tableBody('owners', 0).asset, owners } };
}
