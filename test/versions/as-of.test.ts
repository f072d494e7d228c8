import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assetPath, uniqueUrn } from '../support/assets.ts';
import { check } from '../support/property.ts';
import { useServer } from '../support/server.ts';

const api = useServer();

const NAMES = ['a', 'b', 'c', 'd'];
const name = fc.constantFrom(...NAMES);
const references = fc.array(fc.record({ other: name, column: fc.constantFrom('x', 'y') }), { maxLength: 2 });

const steps = fc.oneof(
  {
    weight: 2,
    arbitrary: fc.record({ kind: fc.constant('upsert'), name, description: fc.constantFrom('1', '2', '3') }),
  },
  {
    weight: 3,
    arbitrary: fc.record({
      kind: fc.constant('declare'),
      name,
      upstreams: references,
      downstreams: references,
    }),
  },
  fc.record({ kind: fc.constant('delete'), name }),
  fc.record({ kind: fc.constant('restore'), name, pick: fc.nat() }),
);

/** The catalog as two maps: each asset's versions, and the edges that each declares. */
class Model {
  versions = new Map();
  declared = new Map();

  current(name) {
    return this.versions.get(name)?.at(-1);
  }

  write(name, description, is_deleted) {
    const [old, versions] = [this.current(name), this.versions.get(name) ?? []];
    if (old?.description === description && old?.is_deleted === is_deleted) return;
    this.versions.set(name, [
      ...versions,
      { name, description, is_deleted, version: `0.${versions.length + 1}` },
    ]);
  }

  snapshot() {
    const assets = NAMES.flatMap((name) => this.current(name) ?? []);
    return { assets, links: [...new Set([...this.declared.values()].flat())].sort() };
  }
}

async function perform(step, model, service) {
  const identity = (name) => ({ urn: `${service}/${name}`, type: 'table', service });
  const { kind, name } = step;
  const [asset, old, path] = [
    { ...identity(name), name },
    model.current(name),
    assetPath(identity(name).urn),
  ];
  if (kind === 'upsert') {
    await api.upsert({ ...asset, description: step.description });
    model.write(name, step.description, false);
  } else if (kind === 'declare') {
    const send = (list) =>
      list.map(({ other, column }) => ({ ...identity(other), columns: [{ from: column }] }));
    await api.upsert(asset, {
      upstreams: send(step.upstreams),
      downstreams: send(step.downstreams),
      overwrite_lineage: true,
    });
    model.write(name, old?.description ?? '', false);
    model.declared.set(name, [
      ...step.upstreams.map(({ other, column }) => `${other}.${column}>${name}`),
      ...step.downstreams.map(({ other, column }) => `${name}.${column}>${other}`),
    ]);
  } else if (kind === 'delete' && old?.is_deleted === false) {
    await api.ok('DELETE', path);
    model.write(name, old.description, true);
  } else if (kind === 'restore' && old) {
    const past = model.versions.get(name)[step.pick % model.versions.get(name).length];
    await api.ok('POST', `${path}/versions/${past.version}/restore`);
    model.write(name, past.description, past.is_deleted);
  }
}

const brief = ({ name, description, is_deleted, version }) => ({ name, description, is_deleted, version });

async function expectCatalog(service, time, { assets, links }) {
  for (const deleted of [false, true]) {
    const listed = await api.read(
      `/assets?services=${service}&sort=name&is_deleted=${deleted}&as_of=${time}`,
    );
    expect(listed.map(brief)).toEqual(assets.filter((asset) => asset.is_deleted === deleted));
  }
  const found = [];
  for (const name of NAMES) {
    const { body } = await api.get(`${assetPath(`${service}/${name}`)}?as_of=${time}`);
    expect(body.data && brief(body.data)).toEqual(
      assets.find((asset) => asset.name === name && !asset.is_deleted),
    );
    const edges = await api.read(
      `/lineage/${service}/${name}?level=1&direction=downstream&include_deleted=true&as_of=${time}`,
    );
    found.push(
      ...edges.flatMap(({ target, columns }) =>
        columns.map(({ from }) => `${name}.${from}>${target.urn.at(-1)}`),
      ),
    );
  }
  expect(found.sort()).toEqual(links);
}

/** A time after all that has happened and before anything that will. Changes are stamped in milliseconds. */
async function now() {
  const [{ time }] = await api.sql('SELECT to_json(clock_timestamp()) AS time, pg_sleep(0.002)');
  return encodeURIComponent(time);
}

test("as_of at every step of a random run gives a model's assets and edges at that step", async () => {
  await check(
    fc.asyncProperty(fc.array(steps, { minLength: 6, maxLength: 14 }), async (run) => {
      const [service, model, past] = [uniqueUrn('service'), new Model(), []];
      past.push([await now(), model.snapshot()]);
      for (const step of run) {
        await perform(step, model, service);
        past.push([await now(), model.snapshot()]);
      }
      for (const [time, snapshot] of past) await expectCatalog(service, time, snapshot);
    }),
    15,
  );
});

test("a version's own updated_at finds it, and a job deleted since still links the past", async () => {
  const job = { urn: 'job', type: 'job', service: 'airflow', name: 'job' };
  await api.upsert(job, { upstreams: [{ urn: 'in' }], downstreams: [{ urn: 'out' }] });
  await api.ok('DELETE', '/assets/job');
  const { updated_at } = await api.read('/assets/job/versions/0.1');
  expect((await api.read(`/assets/job?as_of=${updated_at}`)).version).toBe('0.1');
  expect(await api.read(`/lineage/in?as_of=${updated_at}`)).toHaveLength(2);
  expect(await api.read('/lineage/in')).toEqual([]);
});
