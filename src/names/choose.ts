import type { Identity } from '../model/identity.ts';
import { isSameService, type NormalForm } from '../model/names/normal-form.ts';
import { compareText } from '../platform/collections.ts';
import type { Candidate } from './candidates.ts';

/** A candidate that has the name's key, with the detail of its own normal form. */
export type Fit = Candidate & { detail?: string };

/** A name's normal forms, under each name of its server. */
export type Forms = [NormalForm, ...NormalForm[]];

/** The candidates that a name means, best first. Empty `type` and `service` fit any. */
export function rank(name: Identity, forms: Forms, candidates: Fit[]): Fit[] {
  const [form] = forms;
  const fitting = onOneServer(
    form,
    candidates.filter((candidate) => fits(name, forms, candidate)),
    name,
  );
  const order = (candidate: Fit) => orderOf(name, form, candidate);
  // Ids rise with time, so of two that fit equally well the older wins, whatever is added later.
  return fitting.sort((a, b) => order(a) - order(b) || compareText(a.id ?? a.urn, b.id ?? b.urn));
}

function fits({ type, service }: Identity, forms: Forms, candidate: Fit): boolean {
  // A table's files may be a symlink of it, so an alias says nothing of the service.
  if (candidate.via !== 'own' && candidate.via !== 'node') return type !== 'job' || candidate.type === 'job';
  if (type !== '' && candidate.type !== '' && type !== candidate.type) return false;
  if (service === '' || candidate.service === '') return true;
  return forms.some(({ tidy }) => isSameService(tidy.service, candidate.service));
}

/** Two long host names that differ are two servers. A short one that could be either means neither. */
function onOneServer({ detail }: NormalForm, candidates: Fit[], { urn }: Identity): Fit[] {
  const details = new Set(candidates.flatMap((candidate) => candidate.detail ?? []));
  const wanted = detail ?? (details.size === 1 ? [...details][0] : undefined);
  return candidates.filter((one) => one.spelled === urn || one.detail === undefined || one.detail === wanted);
}

/** A live asset comes before a deleted one, so deleting one of two duplicates leaves the other with both names. */
function orderOf(name: Identity, form: NormalForm, { via, is_deleted, spelled, service }: Fit): number {
  const standing = via === 'former' ? 3 : via === 'node' ? 2 : Number(is_deleted);
  const isOwn = via === 'own' || via === 'node';
  const closeness = [
    isOwn && spelled === name.urn && service === name.service,
    isOwn && spelled === name.urn,
    spelled === name.urn,
    isOwn && spelled === form.tidy.urn,
    isOwn,
    true,
  ].indexOf(true);
  return standing * 10 + closeness;
}
