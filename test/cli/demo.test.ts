import { readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { loadDemo } from '../../src/cli/demo/load.ts';
import { apiAt } from '../support/api.ts';
import { assetPath } from '../support/assets.ts';
import { runCairn, spawnCairn } from '../support/cli.ts';
import { tempFolder } from '../support/folders.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const shop = (name) => assetPath(`postgres://shop-db/shop.public.${name}`);
const mart = (name) => assetPath(`snowflake://larder/analytics.marts.${name}`);
const daysAgo = (days) => new Date(Date.now() - days * 24 * 60 * 60_000).toISOString();
const namesOf = (assets) => assets.map(({ name }) => name);

describe('the demo catalog', () => {
  beforeAll(() => loadDemo(server.url, server.databaseUrl));

  it('has 30 to 50 described and owned assets over several services', async () => {
    const assets = await server.read('/assets');
    expect(assets.length).toBeGreaterThanOrEqual(30);
    expect(assets.length).toBeLessThanOrEqual(50);
    expect(new Set(assets.map(({ service }) => service)).size).toBeGreaterThan(5);
    expect(assets.filter(({ description, owners }) => !description || owners.length === 0)).toEqual([]);
  });

  it('looked different in the past', async () => {
    const then = namesOf(await server.read(`/assets?as_of=${daysAgo(50)}`));
    const now = namesOf(await server.read('/assets'));
    expect(then.filter((name) => !now.includes(name)).sort()).toEqual(['orders_report', 'product_sales']);
    expect(now.filter((name) => !then.includes(name))).toContain('churn_risk');
    expect(await server.read(`/assets?as_of=${daysAgo(91)}`)).toEqual([]);
  });

  it('has a harmless widening, and a breaking change that reaches a dashboard', async () => {
    expect(await server.read(`${shop('orders')}/versions/0.2`)).toMatchObject({ breaking: [] });
    const { breaking } = await server.read(`${shop('customers')}/versions/0.2`);
    expect(breaking).toMatchObject([{ kind: 'column_removed', column: 'phone' }]);
    const reached = namesOf(await server.read(`${shop('customers')}/impact?column=phone`));
    expect(reached).toEqual(['load_customers', 'raw_customers', 'dim_customers', 'Customer Lookup']);
  });

  it('takes column lineage from SQL, where a later filter reads one more column', async () => {
    const settled = `${assetPath('snowflake://larder/analytics.raw.raw_payments')}/impact?column=settled_at`;
    expect(namesOf(await server.read(settled))).toContain('fct_orders');
    const before = await server.read(`${mart('fct_orders')}?as_of=${daysAgo(7)}`);
    expect(before.data.dbt.code).toMatch(/^with paid as/);
    expect(before.data.dbt.code).not.toContain('settled_at');
  });

  it('has a renamed table that kept its history and its reader', async () => {
    const renamed = await server.read(mart('product_sales'));
    expect(renamed).toMatchObject({ name: 'fct_product_sales', version: '0.2' });
    expect(namesOf(await server.read(`/assets/${renamed.id}/impact`))).toEqual(['Range Review']);
  });

  it('has a bad load that was undone without a trace', async () => {
    expect(await server.read('/changes?changeset=wrong-database&breaking=true')).toHaveLength(3);
    expect(await server.read(`/changes?from=${daysAgo(4.5)}&to=${daysAgo(3)}`)).toEqual([]);
  });

  it('has personal data that is tagged once and inherited in the warehouse', async () => {
    const tags = await server.read(`/tags${mart('dim_customers')}?inherited=true`);
    const inherited = tags.filter((tag) => tag.inherited_from).map(({ column }) => column);
    expect(inherited.sort()).toEqual(['contact_email', 'full_name']);
  });

  it('has a pin, a failing job, a discussion and stars', async () => {
    expect((await server.read(mart('fct_orders'))).pins).toEqual([['description']]);
    const { probes } = await server.read(assetPath('airflow://scheduler/load_customers'));
    expect(probes.map(({ status }) => status)).toEqual(['FAILED', 'FAILED', 'SUCCESS']);
    const [discussion] = await server.read('/discussions');
    expect(await server.read(`/discussions/${discussion.id}/comments`)).toHaveLength(2);
    expect(await server.read('/me/starred')).toHaveLength(3);
  });

  it('maps only columns that exist, apart from the one whose removal is the story', async () => {
    const assets = await server.read('/assets');
    const missing = new Set();
    for (const { urn, name, data } of assets.filter((asset) => asset.data.columns)) {
      const edges = await server.read(`/lineage/${encodeURIComponent(urn)}?level=1`);
      const mapped = edges.flatMap(({ source, columns = [] }) =>
        columns.map(({ from, to }) => (source.urn === urn ? from : to)),
      );
      for (const column of mapped)
        if (column && !namesOf(data.columns).includes(column)) missing.add(`${name}.${column}`);
    }
    expect([...missing]).toEqual(['customers.phone']);
  });
});

describe('cairn demo', () => {
  it("suggests commands that work, ignores the user's database, and leaves nothing behind", async () => {
    const home = tempFolder();
    await writeFile(join(home, 'cairn.yaml'), 'database: {dir: ./real}\nauth: {mode: token}\n');
    const env = {
      TMPDIR: home,
      CAIRN_DATABASE_URL: server.databaseUrl,
      CAIRN_DATABASE_DIR: join(home, 'real'),
    };
    const before = await server.sql('SELECT * FROM audit_logs ORDER BY id');
    const { child, output, exited } = spawnCairn(['demo', '--server.port', '0'], { cwd: home, env });
    onTestFinished(async () => {
      child.kill();
      await exited;
    });

    await vi.waitUntil(() => output.stdout.includes('Ctrl-C') || child.exitCode !== null, {
      timeout: 200_000,
    });
    expect(output.stdout, output.stderr).toContain('The demo is ready');
    const [, url] = /CAIRN_URL=(\S+)/.exec(output.stdout);
    expect(await apiAt(() => url).read('/assets?q=fct_orders&q_fields=name')).toHaveLength(1);
    const commands = Array.from(output.stdout.matchAll(/^ {2}cairn (.*)$/gm), ([, words]) =>
      words.split(' '),
    );
    const results = await Promise.all(commands.map((args) => runCairn(args, { env: { CAIRN_URL: url } })));
    const shown = [
      'daily_revenue',
      '-phone +phone_e164',
      'customer-lookup',
      'shop.public.payments',
      'orders_report',
      'was_substituted',
    ];
    expect(results).toMatchObject(
      shown.map((text) => ({ status: 0, stdout: expect.stringContaining(text) })),
    );

    child.kill('SIGINT');
    expect((await exited).status).toBe(0);
    expect((await readdir(home)).filter((name) => !name.startsWith('tsx-'))).toEqual(['cairn.yaml']);
    expect(await server.sql('SELECT * FROM audit_logs ORDER BY id')).toEqual(before);
  }, 300_000); // it starts a database and seven processes from source
});
