import { deriveAsset } from '../../ingest/statements/derive.ts';
import { type Observed, type Statement, toTimestamp } from '../../ingest/statements/statement.ts';
import { NO_CONTENT } from '../../model/content.ts';
import { known } from '../../platform/json/loose.ts';
import type { Observation } from '../observations.ts';
import type { Entry } from './ledger.ts';

const ROLES = { written: 'writer', read: 'reader', unfinished: 'unfinished' } as const;

/** Observations that say of another asset what a job's statement says, as of the same times. */
export function restated(statement: Statement, entry: Entry): Observation[] {
  const { observed, fields } = statement;
  if (!observed) return [];
  const contentOf = (part: Partial<Observed>) =>
    deriveAsset(
      new Map([['job', { ...statement, observed: { at: observed.at, ...part } }]]),
      NO_CONTENT,
      entry.dataset.service,
    );
  const observations: Observation[] = [];
  const add = (stamp: number | undefined, observation: Omit<Observation, 'entry' | 'at'>) =>
    stamp !== undefined && observations.push({ entry, at: toTimestamp(stamp), ...observation });

  for (const [kind, role] of Object.entries(ROLES) as [keyof typeof ROLES, Observation['role']][]) {
    const listing = observed[kind];
    const columns = listing && contentOf({ [kind]: listing }).data.columns;
    add(listing?.completeAt ?? listing?.changedAt, { role, patch: { data: known({ columns }) } });
  }
  const content = contentOf({});
  for (const field of ['description', 'labels', 'owners'] as const) {
    const saidAt = fields[field] && (fields[field].seen?.to ?? observed.at);
    add(saidAt, { role: 'unfinished', patch: { [field]: content[field] } });
  }
  add(observed.lastWrittenAt ?? observed.at, {
    role: observed.lastWrittenAt ? 'writer' : 'unfinished',
    patch: {},
  });
  add(observed.dropped?.at, { role: 'writer', patch: {}, isDropped: true });
  return observations;
}
