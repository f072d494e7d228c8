import { isReordered } from '../../model/changelog/diff.ts';
import { indexBy } from '../../platform/collections.ts';
import { isListed } from './listing.ts';
import { byFirstSight, type Entry, isStated, type Member, type Source } from './membership.ts';
import { type ListedColumn, NEVER } from './statement.ts';

/**
 * Puts columns in order. They stay where they are, and a new one goes after its neighbour in the list that
 * brought it. Then the newest inspection, or a later change in a declaration's own order, has the last word.
 */
export function arrange(members: Member[], sources: Source[], currentNames: string[]): Member[] {
  const memberOf = new Map<ListedColumn, Member>();
  for (const member of members) {
    for (const { column } of [...member.stated, ...member.observed]) memberOf.set(column, member);
  }
  const listOf = ({ listing }: Source) =>
    listing.columns.filter(isListed).flatMap((column) => memberOf.get(column) ?? []);
  const observed = members
    .filter((member) => member.observed.length > 0)
    .sort((a, b) => byFirstSight(a.observed[0] as Entry, b.observed[0] as Entry));

  const stated = sources.filter(isStated).sort((a, b) => a.listing.changedAt - b.listing.changedAt);
  const leader = stated
    .filter((one) => orderedAt(one) > NEVER)
    .sort((a, b) => orderedAt(b) - orderedAt(a))[0];
  if (!leader && !members.some((member) => member.stated.length > 0)) {
    // Among jobs alone only the events' times count, so that their order of arrival does not.
    const firstWriter = observed[0]?.observed.find(({ kind }) => kind === 'written');
    return firstWriter ? follow(observed, listOf(firstWriter)) : observed;
  }

  const byCurrentName = indexBy(members, ({ currentName }) => currentName);
  let order = currentNames.flatMap((name) => byCurrentName.get(name) ?? []);
  for (const source of stated) {
    const list = listOf(source);
    order =
      source.listing.completeAt === undefined ? [...new Set([...order, ...list])] : interleave(order, list);
  }
  order = [...new Set([...order, ...observed])];
  return leader ? follow(order, listOf(leader)) : order;
}

const orderedAt = ({ kind, listing }: Source) =>
  (kind === 'inspected' ? listing.completeAt : listing.reorderedAt) ?? NEVER;

function follow(order: Member[], leading: Member[]): Member[] {
  const byName = (members: Member[]) => indexBy(members, ({ name }) => name);
  return isReordered(byName(order), byName(leading)) ? interleave(leading, order) : order;
}

/** All of `leading` in its order, with each item that only `other` has after its neighbour there. */
function interleave<Item>(leading: Item[], other: Item[]): Item[] {
  const followers = new Map<Item, Item[]>(leading.map((item) => [item, []]));
  const first: Item[] = [];
  let run = first;
  for (const item of other) {
    const shared = followers.get(item);
    if (shared) run = shared;
    else run.push(item);
  }
  const rest = leading.flatMap((item) => [item, ...(followers.get(item) ?? [])]);
  // With no item in common, nothing says that the others belong in front.
  return run === first ? [...rest, ...first] : [...first, ...rest];
}
