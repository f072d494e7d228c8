import { type Identity, identityKey, identityOf } from '../model/identity.ts';
import type { Direction } from '../model/schemas/lineage.ts';
import { groupBy } from '../platform/collections.ts';
import type { Transaction } from '../platform/database/transaction.ts';
import type { EdgeRow } from './edge-store.ts';
import { Graph, type GraphNode } from './graph.ts';
import type { DeclaredRow } from './graph-queries.ts';

/** The graph as it would be after a dry run's changes, which may fix one asset while they break another. */
export class ImaginedGraph extends Graph {
  private readonly named = new Map<string, GraphNode>();
  private readonly endedIds: Set<number | undefined>;
  private readonly begunAt: Record<Direction, Map<string, EdgeRow[]>>;

  constructor(tx: Transaction, orgId: string, changes: { begunEdges: EdgeRow[]; endedEdges: EdgeRow[] }) {
    super(tx, orgId);
    const begun = changes.begunEdges.filter((edge) => !edge.ended_at);
    this.endedIds = new Set(changes.endedEdges.map(({ id }) => id));
    this.begunAt = {
      upstream: groupBy(begun, ({ target }) => identityKey(target)),
      downstream: groupBy(begun, ({ source }) => identityKey(source)),
    };
  }

  override async find(name: Identity): Promise<GraphNode[]> {
    const key = identityKey(name);
    if (!this.named.has(key)) {
      const [stored] = await super.find(name);
      // A name that no stored edge mentions gets a key that no stored node has.
      const unlinked = { ...identityOf(name), id: '', name: '', is_deleted: false, ...stored };
      this.named.set(key, stored?.key ? stored : this.remember({ ...unlinked, key: -1 - this.named.size }));
    }
    return [this.named.get(key) as GraphNode];
  }

  protected override async declaredAt(frontier: GraphNode[], direction: Direction): Promise<DeclaredRow[]> {
    const stored = await super.declaredAt(frontier, direction, 0);
    const rows = stored.map((row) => (this.endedIds.has(row.id) ? { ...row, far: null } : row));
    for (const near of frontier) {
      for (const edge of this.begunAt[direction].get(identityKey(near)) ?? []) {
        const [far] = await this.find(direction === 'upstream' ? edge.source : edge.target);
        rows.push({ ...edge, near: near.key, far: (far as GraphNode).key });
      }
    }
    return rows;
  }
}
