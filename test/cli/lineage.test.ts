import { describe, expect, it } from 'vitest';
import { ref, table } from '../support/assets.ts';
import { useServer } from '../support/server.ts';
import { emptyCatalog, shopCatalog } from './support.ts';

const server = useServer();

/** A catalog in which each key feeds the tables that it lists. */
async function graph(feeds) {
  const catalog = await emptyCatalog(server);
  const items = Object.entries(feeds).map(([urn, targets]) => ({
    asset: table(urn),
    downstreams: targets.map((target) => ref(target)),
  }));
  await catalog.ok('POST', '/assets/batch', { items });
  const draw = async (...args) =>
    (await catalog.cairn('lineage', ...args)).lines.map((line) => line.replace(' (table, postgres)', ''));
  return { ...catalog, draw };
}

describe('lineage', () => {
  it('draws both directions, opens a node once, and marks a cycle', async () => {
    const { draw } = await graph({ raw: ['a'], a: ['b', 'c'], b: ['d'], c: ['d'], d: ['e'], e: ['b'] });
    expect(await draw('a')).toEqual([
      'a',
      '',
      'upstream',
      '└─ raw',
      '',
      'downstream',
      '├─ b',
      '│  └─ d',
      '│     └─ e',
      '│        └─ b [cycle]',
      '└─ c',
      '   └─ d [opened elsewhere]',
    ]);
    expect(await draw('a', '--direction', 'downstream', '--level', '1')).toEqual([
      'a',
      '',
      'downstream',
      '├─ b',
      '└─ c',
    ]);
  });

  it('gives each edge of 40 stacked diamonds one short line', async () => {
    const diamonds = Array.from({ length: 40 }, (_, n) => [
      [`t${n}`, [`l${n}`, `r${n}`]],
      [`l${n}`, [`t${n + 1}`]],
      [`r${n}`, [`t${n + 1}`]],
    ]);
    const lines = await (await graph(Object.fromEntries(diamonds.flat()))).draw('t0');
    expect(lines.filter((line) => line.includes('─ '))).toHaveLength(160);
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThan(80);
  });

  it('takes a UUID or a URN that is only referred to, and refuses an unknown one', async () => {
    const { draw, cairn, read } = await graph({ a: ['b'] });
    expect(await draw((await read('/assets/a')).id)).toEqual(await draw('a'));
    expect(await draw('b')).toEqual(['b', '', 'upstream', '└─ a', '', 'nothing downstream']);
    expect(await cairn('lineage', 'c')).toMatchObject({ status: 1, stdout: '' });
  });

  it('shows the past', async () => {
    const { draw, read, upsert } = await graph({ a: ['b'] });
    const { updated_at } = await read('/assets/a');
    await upsert(ref('a'), { downstreams: [ref('c')] });
    expect((await draw('a')).at(-1)).toBe('└─ c');
    expect((await draw('a', '--as-of', updated_at)).at(-1)).toBe('└─ b');
  });

  it('writes Mermaid and DOT', async () => {
    const { draw } = await graph({ a: ['b'] });
    expect(await draw('a', '--format', 'mermaid')).toEqual([
      'flowchart LR',
      '  n0["a<br/>table, postgres"]',
      '  style n0 stroke-width:3px',
      '  n1["b<br/>table, postgres"]',
      '  n0 --> n1',
    ]);
    expect((await draw('a', '--format', 'dot')).slice(3)).toEqual([
      '  n0 [label="a\\ntable, postgres", penwidth=3];',
      '  n1 [label="b\\ntable, postgres"];',
      '  n0 -> n1;',
      '}',
    ]);
  });
});

describe('impact', () => {
  it('follows one column, or the whole asset', async () => {
    const { cairn } = await shopCatalog(server);
    expect((await cairn('impact', 'shop.public.orders', '--column', 'total')).rows).toEqual([
      ['warehouse.sales.order_facts', 'table', 'bigquery', '1', 'column', 'amount', 'analytics@example.com'],
      ['dashboards/revenue', 'dashboard', 'metabase', '2', 'column', '', 'finance@example.com'],
    ]);
    expect(JSON.parse((await cairn('impact', 'shop.public.orders', '--json')).stdout).data).toHaveLength(3);
  });

  it('warns of a column that the asset does not have', async () => {
    const { stderr } = await (await shopCatalog(server)).cairn(
      'impact',
      'shop.public.orders',
      '--column',
      'totl',
    );
    expect(stderr).toMatch(/^warning: .*has no column "totl"/);
  });

  it('takes a column in any letter case, without a warning', async () => {
    const { cairn } = await shopCatalog(server);
    const { rows, stderr } = await cairn('impact', 'shop.public.orders', '--column', 'USER_ID');
    expect([rows.length, stderr]).toEqual([2, '']);
  });
});
