import assert from 'node:assert/strict';
import { draw, identityOf, noteAt, tableBody } from './catalog.ts';
import { forEach } from './drive.ts';
import type { Server } from './server.ts';
import type { Target } from './target.ts';

const CHECKED = 50;

/** Seeded tables on one server, with a record of what it has acknowledged. */
export class Tables {
  readonly ids: string[] = [];
  private readonly revisions = new Map<number, number>();

  constructor(
    readonly target: Target,
    readonly space: string,
    private readonly bodyOf = tableBody,
  ) {}

  async create(index: number): Promise<void> {
    this.ids[index] = await this.target.create(this.bodyOf(this.space, index));
  }

  async createFirst(count: number): Promise<this> {
    await forEach(count, 8, (index) => this.create(index));
    return this;
  }

  async createBatch(first: number, count: number): Promise<void> {
    const items = Array.from({ length: count }, (_, at) => this.bodyOf(this.space, first + at));
    const { data } = await this.target.json('POST', '/assets/batch', { items });
    for (const [at, reply] of data.entries()) {
      assert.equal(reply.outcome, 'created', reply.error?.message);
      this.ids[first + at] = reply.id;
    }
  }

  /** Changes the description of one column. */
  change(index: number) {
    this.revisions.set(index, this.revisionOf(index) + 1);
    return this.resend(index);
  }

  resend(index: number) {
    return this.target.patch(this.bodyOf(this.space, index, this.revisionOf(index)));
  }

  /** Reads a sample back: its text, its version and its two upstreams must be as they were sent. */
  async verify(): Promise<void> {
    for (let sample = 0; sample < CHECKED; sample++) {
      const index = draw(sample, 0, this.ids.length);
      const { data } = await this.target.json('GET', `/assets/${this.ids[index]}`);
      const revision = this.revisionOf(index);
      assert.equal(data.data.columns[0].description, noteAt(revision));
      // Compass makes a version of some re-sends, which is not this benchmark's concern.
      if (this.target.name === 'Cairn') assert.equal(data.version, `0.${revision + 1}`);
      const { urn } = identityOf(this.space, index);
      const lineage = await this.target.json('GET', `/lineage/${urn}?direction=upstream&level=1`);
      assert.equal(lineage.data.length, 2);
    }
  }

  /** How many versions the acknowledged writes must have made. */
  get versionCount(): number {
    return [...this.revisions.values()].reduce((sum, count) => sum + count, this.ids.length);
  }

  private revisionOf(index: number): number {
    return this.revisions.get(index) ?? 0;
  }
}

/** Counts the rows that Cairn has for these tables, which must be exactly those that it acknowledged. */
export async function verifyRows(cairn: Server, tables: Tables): Promise<void> {
  const [counts] = await cairn.sql(`
    WITH own AS (SELECT id FROM assets WHERE starts_with(urn, '${tables.space}.'))
    SELECT (SELECT count(*) FROM own)::integer AS assets,
           (SELECT count(*) FROM search_documents WHERE id IN (TABLE own))::integer AS indexed,
           (SELECT count(*) FROM lineage_edges WHERE declarer_id IN (TABLE own))::integer AS edges,
           (SELECT count(*) FROM asset_versions WHERE asset_id IN (TABLE own))::integer AS versions,
           (SELECT count(*) FROM audit_logs
            WHERE action LIKE 'asset.%' AND asset_id IN (TABLE own))::integer AS audited`);
  const [assets, versions] = [tables.ids.length, tables.versionCount];
  assert.deepEqual(counts, { assets, indexed: assets, edges: 2 * assets, versions, audited: versions });
}
