import type { Reference } from '../../lineage/declared-edges.ts';
import { type Identity, identityKey, identityOf, isSameIdentity } from '../../model/identity.ts';
import type { ColumnMapping } from '../../model/schemas/lineage.ts';

/** Edges by the asset that declares them: the subject for its own, and the target for any other. */
export class DeclaredEdges {
  private readonly declarers = new Map<string, { declarer: Identity; references: Map<string, Reference> }>();
  private readonly ofSubject: Map<string, Reference>;

  constructor(private readonly subject: Identity) {
    this.ofSubject = this.include(subject);
  }

  get declarations(): { declarer: Identity; references: Reference[] }[] {
    return [...this.declarers.values()].map(({ declarer, references }) => ({
      declarer,
      references: [...references.values()],
    }));
  }

  /** Gives an asset a declaration even if it gets no edge, so that those it had before are ended. */
  include(declarer: Identity): Map<string, Reference> {
    const own = this.declarers.get(identityKey(declarer)) ?? { declarer, references: new Map() };
    this.declarers.set(identityKey(declarer), own);
    return own.references;
  }

  add(source: Identity, target: Identity, mapping?: ColumnMapping): void {
    const isOutgoing = isSameIdentity(source, this.subject);
    const [declarer, far, direction] = isOutgoing
      ? [source, target, 'downstream' as const]
      : [target, source, 'upstream' as const];
    const references = isSameIdentity(declarer, this.subject) ? this.ofSubject : this.include(declarer);
    const key = direction + identityKey(far);
    const reference = references.get(key) ?? { direction, node: identityOf(far), props: null, columns: [] };
    if (mapping) reference.columns.push(mapping);
    references.set(key, reference);
  }
}
