import jsep from 'jsep';
import pg from 'pg';
import { beforeAll, describe, expect, test } from 'vitest';
import { assetPath, table } from '../../support/assets.ts';
import { eventually } from '../../support/serve.ts';
import { useServer } from '../../support/server.ts';

const api = useServer();
const send = (query_expr, more = {}) => api.post('/assets/delete-by-query', { query_expr, ...more });
const count = async (query_expr, dry_run = true) =>
  (await api.ok('POST', '/assets/delete-by-query', { query_expr, dry_run })).affected_rows;
const allOf = (service) => `refreshed_at < "2999-01-01" && type == "table" && service == "${service}"`;

test('soft-deletes what was not sent again, with a version and an audit row', async () => {
  const [stale, fresh] = [table('stale', { service: 'shop' }), table('fresh', { service: 'shop' })];
  for (const asset of [{ ...stale, type: 'topic' }, { ...stale, service: 'other' }, fresh])
    await api.upsert(asset);
  const { id } = await api.upsert(stale);
  const { refreshed_at } = await api.read(assetPath(id));
  await eventually(async () => {
    await api.upsert(fresh);
    expect(Date.parse((await api.read(assetPath('fresh'))).refreshed_at)).toBeGreaterThan(
      Date.parse(refreshed_at),
    );
  });

  const query = `refreshed_at <= "${refreshed_at}" && service in ["shop", "none"] && type == "table"`;
  expect([await count(query), await count(query, false), await count(query, false)]).toEqual([1, 1, 0]);
  expect(await api.read('/assets?is_deleted=true')).toMatchObject([{ id, version: '0.2' }]);
  const rows = await api.sql("SELECT asset_id FROM audit_logs WHERE action = 'asset.delete'");
  expect(rows).toEqual([{ asset_id: id }]);
});

test('deletes more assets than fit in one chunk, each once when asked twice at a time', async () => {
  const items = Array.from({ length: 1100 }, () => ({ asset: table(undefined, { service: 'many' }) }));
  await api.ok('POST', '/assets/batch', { items });
  const [first, second] = await Promise.all([count(allOf('many'), false), count(allOf('many'), false)]);
  expect(first + second).toBe(1100);
  expect(await api.read('/assets?services=many')).toEqual([]);
});

test('spares an asset that is sent again after it was chosen', async () => {
  const { id } = await api.upsert(table('late', { service: 'late' }));
  const resend = new pg.Client(api.databaseUrl);
  await resend.connect();
  try {
    await resend.query('BEGIN');
    await resend.query("UPDATE assets SET refreshed_at = refreshed_at + '1 second' WHERE id = $1", [id]);
    const deletion = count(allOf('late'), false);
    const waiting =
      "SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()";
    await eventually(async () => expect(await api.sql(waiting)).toHaveLength(1));
    await resend.query('COMMIT');
    expect(await deletion).toBe(0);
  } finally {
    await resend.end();
  }
  expect((await api.read(assetPath(id))).is_deleted).toBe(false);
});

describe('a query', () => {
  beforeAll(async () => {
    const assets = {
      a: { labels: { env: 'prod', 'team.name': 'risk' }, data: { stats: { rows: 9 }, temporary: true } },
      b: { labels: { env: 'dev' }, data: { stats: { rows: 10 } } },
      "o'c": { data: { stats: { rows: 'many' } } },
    };
    for (const [urn, more] of Object.entries(assets)) await api.upsert(table(urn, { service: 'q', ...more }));
  });

  test.each([
    ['name != "a"', 2],
    ['urn not in ["a", "b"]', 1],
    [`!(name == 'a' or name == "o'c")`, 1],
    ['not (name in ["a"]) and version == "0.1" && is_deleted == false', 2],
    ['urn matches "^[ab]$"', 2],
    ['!(labels.env matches "^pro")', 1],
    ['labels.env == "prod"', 1],
    ['labels.env != "prod"', 1],
    ['labels.env == nil', 1],
    ['labels["team.name"] == "risk"', 1],
    ['data.stats.rows > 9.5', 1],
    ['10 > data.stats.rows', 1],
    ['data.stats.rows >= -1', 2],
    ['data.stats.rows == "10"', 1],
    ['data.temporary == true', 1],
    ['created_at > now() - duration("1h30m")', 3],
    ['created_at > date("2999-01-01 00:00:00") - duration("1s")', 0],
    ['id == "not-a-uuid"', 0],
    [`name == "a' OR true --"`, 0],
    [`data["') OR true --"].constructor == "\u0000"`, 0],
  ])('with %s matches %i', async (condition, matches) => {
    expect(await count(`${allOf('q')} && (${condition})`)).toBe(matches);
  });

  test.each([
    ['refreshed_at < "2999-01-01" && type == "table"', 'must limit service'],
    ['refreshed_at != nil && type != "job" && service not in ["x"]', 'refreshed_at and type and service'],
    [`${allOf('q')} || name == "a"`, 'on every side of an ||'],
    [`!(${allOf('q')})`, 'outside any !'],
    [`${allOf('q')}; name == "a"`, 'must be comparisons'],
    [`${allOf('q')} && true`, 'must be comparisons'],
    [`${allOf('q')} && owners == "a"`, 'cannot compare "owners"'],
    [`${allOf('q')} && constructor == "a"`, 'cannot compare "constructor"'],
    [`${allOf('q')} && name == urn`, 'a quoted string'],
    [`${allOf('q')} && name == 1`, 'must compare name with a quoted string'],
    [`${allOf('q')} && name != "\\u0061"`, 'unknown escape'],
    [`${allOf('q')} && urn matches "("`, 'invalid regular expression'],
    [`${allOf('q')} && urn matches ""`, 'a quoted regular expression'],
    [`${allOf('q')} && version matches "1"`, 'a field of text'],
    ['refreshed_at < "2999-01-01" && type == "table" && service matches "q"', 'must limit service'],
    [`${allOf('q')} && name not in []`, 'needs a list'],
    [`${allOf('q')} && data.id != 9007199254740993`, 'would round'],
    [`${allOf('q')} && updated_at < "2026-02-30"`, '"2026-02-30" is not a time'],
    [`${allOf('q')} && updated_at < now() - duration("1 day")`, 'duration in h, m and s'],
    [`${allOf('q')} && updated_at < now() + duration("${'9'.repeat(400)}h")`, 'a time'],
    [`${allOf('q')} && name = "a"`, 'cannot be read at character'],
    [`${'('.repeat(19_000)}`, /nested too deeply|cannot be read/],
    [`${allOf('q')} && ${'!'.repeat(100)}(name == "a")`, 'nested too deeply'],
    ['x'.repeat(20_001), 'at most 20000'],
  ])('that is unsafe or unclear is a 400 that deletes nothing (%#)', async (query, message) => {
    const reply = await send(query);
    expect(reply.status).toBe(400);
    expect(reply.body.message).toMatch(message);
    expect(await count(allOf('q'))).toBe(3);
  });

  test('may be a long chain', async () => {
    expect(await count(allOf('q') + ' && urn != ""'.repeat(1000))).toBe(3);
  });

  test("leaves jsep's operators as the embedding program has them", async () => {
    await count(allOf('q'));
    await send('(');
    expect([jsep('a * b').type, jsep('a in b').type]).toEqual(['BinaryExpression', 'Compound']);
  });
});
