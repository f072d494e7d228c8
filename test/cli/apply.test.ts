import { describe, expect, it } from 'vitest';
import { withConfig } from '../../src/index.ts';
import { assetPath, table } from '../support/assets.ts';
import { useTokenServer } from '../support/auth.ts';
import { useFiles } from '../support/folders.ts';
import { useServer } from '../support/server.ts';
import { emptyCatalog, example, jsonLines, runCommand, shopCatalog } from './support.ts';

const save = useFiles();
const tables = (count) => Array.from({ length: count }, (_, index) => table(`t${index}`));

describe('apply', () => {
  const server = useServer();

  it('loads every example, and changes nothing the second time', async () => {
    const { cairn, read } = await emptyCatalog(server);
    const files = ['shop.yaml', 'assets.csv', 'columns.csv', 'model.json', 'topics.jsonl'].map(example);
    expect(await cairn('apply', ...files)).toMatchObject({
      status: 0,
      stderr: '',
      lines: ['14 created, 0 updated, 0 unchanged, 0 failed'],
    });
    expect((await cairn('apply', ...files)).lines).toEqual(['0 created, 0 updated, 14 unchanged, 0 failed']);
    expect((await read(assetPath('topic/order-log'))).data.last_offset).toBe(9007199254740993n);
    expect((await read(assetPath('shop.public.orders'))).labels).toEqual({ tier: '1', pii: 'true' });
  });

  it('names the file, line and field of each bad record, and applies the others', async () => {
    const { cairn, read } = await emptyCatalog(server);
    const records = [
      table('a'),
      table('b', { type: 'tabel' }),
      { asset: 7 },
      { asset: 8 },
      table('c', { name: undefined }),
    ];
    const file = save('some.jsonl', `${jsonLines(records)}{"urn":\n${jsonLines([table('d')])}`);
    const { status, stdout, stderr } = await cairn('apply', '--json', file, `${file}.missing`);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      created: 2,
      failed: 6,
      failures: [
        { place: `${file}:2`, error: expect.stringMatching(/type.*tabel/) },
        { place: `${file}:3`, error: expect.stringMatching(/asset/) },
        { place: `${file}:4`, error: expect.stringMatching(/asset/) },
        { place: `${file}:5`, error: expect.stringMatching(/name.*required/) },
        { place: `${file}:6:8`, error: expect.stringMatching(/not valid JSON/) },
        { place: `${file}.missing`, error: expect.stringMatching(/no such file/) },
      ],
    });
    expect(stderr).toContain(`error: ${file}:2: `);
    expect((await read('/assets?sort=name')).map(({ urn }) => urn)).toEqual(['a', 'd']);
  });

  it('warns once of a slip that is on every line', async () => {
    const { cairn } = await emptyCatalog(server);
    const file = save('slip.jsonl', jsonLines(tables(3).map((asset) => ({ ...asset, descripton: 'x' }))));
    const { status, stderr } = await cairn('apply', file);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^warning: .*slip.jsonl:1: .*descripton.*\n$/);
  });

  it('says which pinned values it left', async () => {
    const { cairn, upsert } = await emptyCatalog(server);
    await upsert(table('a', { description: 'mine' }), { pin: true });
    const { stderr } = await cairn('apply', save('pin.jsonl', jsonLines([table('a', { description: 'x' })])));
    expect(stderr).toMatch(/pinned, so left as it is: description/);
  });

  it('merges into a tag that is there, and fails only the tag that is wrong', async () => {
    const { cairn, read } = await shopCatalog(server);
    const tag = (field_value, urn = 'shop.public.orders') => ({
      tag: {
        urn,
        column: 'user_id',
        template_urn: 'privacy',
        tag_values: [{ field_urn: 'class', field_value }],
      },
    });
    const records = [tag('secret'), tag('public', 'nowhere'), { tag: {} }, { template: {} }, tag('public')];
    const { lines, stderr } = await cairn('apply', save('tags.jsonl', jsonLines(records)));
    expect(lines).toEqual(['0 created, 1 updated, 0 unchanged, 4 failed']);
    expect(stderr).toMatch(/tags.jsonl:1: .*"class" takes one of.*\n.*tags.jsonl:2: .*nowhere/);
    const [{ tag_values }] = await read('/tags/assets/shop.public.orders');
    expect(tag_values.map(({ field_value }) => field_value)).toEqual(['public', 365]);
  });

  it('records who applied it', async () => {
    const { cairn, read } = await emptyCatalog(server);
    await cairn('apply', example('model.json'), '--actor', 'ci@example.com');
    expect((await read(assetPath('models/churn'))).updated_by.email).toBe('ci@example.com');
  });
});

describe('apply, to a server with low limits', () => {
  const server = useServer(withConfig({ limits: { batch_items: 4, body_size: '4KiB' } }));

  it('splits batches until they fit, and fails only the record that never can', async () => {
    const { cairn } = await emptyCatalog(server);
    const records = tables(20).with(7, table('large', { description: 'x'.repeat(5000) }));
    const { lines, stderr } = await cairn('apply', save('limits.jsonl', jsonLines(records)));
    expect(lines).toEqual(['19 created, 0 updated, 0 unchanged, 1 failed']);
    expect(stderr).toMatch(/^error: .*limits.jsonl:8: .*limit.*\n$/);
  });
});

describe('with tokens', () => {
  const server = useTokenServer();
  const run = (command, ...flags) =>
    runCommand([command, example('model.json'), '--url', server.url, ...flags]);

  it('stops at once without a token', async () => {
    expect(await run('apply')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: stopped at .*model.json:1: .*\n$/),
    });
  });

  it('lets a reader check, and only a writer apply', async () => {
    const [reader, writer] = [await server.caller('reader'), await server.caller('writer')];
    expect((await run('check', '--token', reader.secret)).status).toBe(0);
    expect(await run('apply', '--token', reader.secret)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/writer/),
    });
    expect((await run('apply', '--token', writer.secret)).stdout).toMatch(/^1 created/);
  });
});
