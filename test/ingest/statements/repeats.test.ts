import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { assetPath, ref, uniqueUrn } from '../../support/assets.ts';
import { useServer } from '../../support/server.ts';

const api = useServer();

const tableWith = (urn, ...names) => ({
  ...ref(urn),
  name: urn,
  data: { columns: names.map((name) => ({ name })) },
});
const inspected = (origin, evidence_at = undefined) => ({ origin, evidence: 'inspected', evidence_at });
const columnsOf = async (urn) => (await api.read(assetPath(urn))).data.columns.map(({ name }) => name);
const upstreamsOf = async (urn) => (await api.read(`/lineage/${urn}`)).map(({ source }) => source.urn);

async function now() {
  await sleep(2);
  const time = new Date().toISOString();
  await sleep(2);
  return time;
}

/** Often enough for the last to be a known repeat. */
async function repeatedly(send) {
  for (let night = 0; night < 3; night++) await send();
}

const storedStatements = (urn) =>
  api.sql(
    'SELECT statement FROM asset_statements JOIN assets ON id = asset_id WHERE urn = $1 ORDER BY origin',
    [urn],
  );

describe('an origin that repeats itself', () => {
  test('rewrites no statement, even beside others in one batch, and is still seen to have spoken', async () => {
    const urn = uniqueUrn();
    const night = (at) => {
      const how = [inspected('db', at), inspected('dbt', at), { origin: 'files', evidence_at: at }];
      return api.ok('POST', '/assets/batch', {
        items: how.map((one) => ({ asset: tableWith(urn, 'id'), ...one })),
      });
    };
    await repeatedly(async () => night(await now()));
    const [stored, { refreshed_at }, at] = [
      await storedStatements(urn),
      await api.read(assetPath(urn)),
      await now(),
    ];

    expect((await night(at)).data.map(({ outcome }) => outcome)).toEqual([
      'unchanged',
      'unchanged',
      'unchanged',
    ]);
    expect(await storedStatements(urn)).toEqual(stored);
    expect((await api.read(`${assetPath(urn)}/origins`)).map(({ evidence_at }) => evidence_at)).toEqual([
      at,
      at,
      at,
    ]);
    expect((await api.read(assetPath(urn))).refreshed_at > refreshed_at).toBe(true);
    expect((await api.read('/origins')).find(({ origin }) => origin === 'files').last_spoke_at > at).toBe(
      true,
    );
  });

  test('overrules evidence from before its last repeat', async () => {
    const urn = uniqueUrn();
    await repeatedly(() => api.upsert(tableWith(urn, 'id'), inspected('db')));
    const between = await now();
    await api.upsert(tableWith(urn, 'id'), inspected('db'));

    const { warnings } = await api.upsert(tableWith(urn, 'id', 'gone'), inspected('dbt', between));
    expect(warnings).toEqual([expect.stringContaining('the evidence is older')]);
    expect(await columnsOf(urn)).toEqual(['id']);
  });

  test('counts once its evidence is the newest, though it changed nothing while it was not', async () => {
    const urn = uniqueUrn();
    const old = [await now(), await now(), await now()];
    await api.upsert(tableWith(urn, 'id'), inspected('db'));
    await repeatedly(() => api.upsert(tableWith(urn, 'id', 'new'), inspected('dbt', old.shift())));

    await api.upsert(tableWith(urn, 'id', 'new'), inspected('dbt', await now()));
    expect(await columnsOf(urn)).toEqual(['id', 'new']);
  });

  test('may be called __proto__', async () => {
    const urn = uniqueUrn();
    await repeatedly(() => api.upsert(tableWith(urn, 'id'), inspected('__proto__')));
    expect((await api.upsert(tableWith(urn, 'other'), inspected('__proto__'))).outcome).toBe('updated');
  });
});

describe.each([undefined, 'files'])('a repeated request with the origin %s', (origin) => {
  test.each(['before', 'after'])(
    'that was last sent %s its upstream was renamed links to the asset that takes the old name',
    async (when) => {
      const [reader, old, renamed] = [uniqueUrn(), uniqueUrn(), uniqueUrn()];
      const send = () => api.upsert(tableWith(reader, 'id'), { origin, upstreams: [ref(old)] });
      await api.upsert(tableWith(old, 'id'));
      await repeatedly(send);
      await api.upsert(ref(renamed), { renamed_from: ref(old) });
      if (when === 'after') await repeatedly(send);
      expect(await upstreamsOf(reader)).toEqual([renamed]);

      await api.upsert(tableWith(old, 'id'));
      await send();
      expect(await upstreamsOf(reader)).toEqual([old]);
    },
  );
});
