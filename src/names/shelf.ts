import { type Identity, identityKey } from '../model/identity.ts';
import { NamespaceAliases } from '../model/names/namespace-aliases.ts';
import { normalForm } from '../model/names/normal-form.ts';
import type { Queryable } from '../platform/database/connection.ts';
import { type Candidate, findCandidates } from './candidates.ts';
import { type Fit, type Forms, rank } from './choose.ts';

/** The candidates that have been read so far, filed by key. */
export class Shelf {
  private readonly byKey = new Map<string, Map<string, Fit>>();
  private readonly byUrn = new Map<string, Map<string, Fit>>();
  private readonly assets = new Set<string>();
  private readonly servers: NamespaceAliases;

  constructor(
    private readonly db: Queryable,
    private readonly orgId: string,
    namespaceAliases: readonly string[],
  ) {
    this.servers = new NamespaceAliases(namespaceAliases);
  }

  formsOf = (name: Identity): Forms => this.servers.formsOf(name);

  async read(names: { name: Identity; forms: Forms }[]): Promise<void> {
    const urns = names.map(({ name }) => name.urn);
    const keys = names.flatMap(({ forms }) => forms.map(({ key }) => key));
    for (const candidate of await findCandidates(this.db, this.orgId, urns, keys)) this.file(candidate);
  }

  file(candidate: Candidate): void {
    const { spelled, via, urn, type, service, origin } = candidate;
    if (via === 'own') this.assets.add(identityKey(candidate));
    const isOwn = via === 'own' || via === 'node';
    const { key, detail, isPartition } = normalForm({ urn: spelled, type, service: isOwn ? service : '' });
    const place = (shelf: typeof this.byKey, label: string) => {
      const same = shelf.get(label) ?? new Map<string, Fit>();
      shelf.set(
        label,
        same.set([via, origin, spelled, urn, type, service].join('\0'), { detail, ...candidate }),
      );
    };
    // Release 0.1.0 made an asset of each partition. It answers to its own name, and is not the table.
    if (isOwn && isPartition) place(this.byUrn, spelled);
    else place(this.byKey, key);
  }

  hasAsset = (name: Identity) => this.assets.has(identityKey(name));

  /** What a name may mean, best first. */
  ranked(name: Identity, forms: Forms): Fit[] {
    const partitions = [...(this.byUrn.get(name.urn)?.values() ?? [])].filter(
      (one) => one.id && !one.is_deleted,
    );
    return rank(name, forms, [
      ...partitions,
      ...forms.flatMap(({ key }) => [...(this.byKey.get(key)?.values() ?? [])]),
    ]);
  }
}
