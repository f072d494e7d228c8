import { Link } from 'wouter';
import type { Changeset } from '../../client/index.ts';
import { Time } from '../components/values/time.tsx';
import { formatCount } from '../lib/format.ts';
import { changesPath } from '../lib/paths.ts';

const KINDS = new Map([
  ['apply', 'Applied files'],
  ['assign', 'Assigned an owner'],
  ['tag', 'Tagged assets'],
  ['undo', 'Undo'],
  ['withdraw', 'Withdrew an origin'],
]);

/** A name that someone chose, or what a made-up one such as "dbt-20260131-090000-5f3a9c" stands for. */
export function changesetTitle(id: string): string {
  const [, kind] = /^(\w+)-\d{8}-\d{6}-[\da-f]+$/.exec(id) ?? [];
  if (!kind) return id;
  return KINDS.get(kind) ?? `Import from ${kind}`;
}

export function changesetCounts({ counts }: Changeset): string {
  const outcomes = (['created', 'updated', 'deleted'] as const).filter((outcome) => counts[outcome] > 0);
  return (
    outcomes.map((outcome) => `${formatCount(counts[outcome])} ${outcome}`).join(', ') || 'Lineage or tags'
  );
}

export function ChangesetLink({ changeset, isCurrent }: { changeset: Changeset; isCurrent?: boolean }) {
  return (
    <ActivityLink
      href={changesPath({ changeset: changeset.id })}
      title={changesetTitle(changeset.id)}
      hint={`${changeset.id}, by ${changeset.actor}`}
      summary={changesetCounts(changeset)}
      time={changeset.last_at}
      isBreaking={changeset.counts.breaking > 0}
      isCurrent={isCurrent}
    />
  );
}

interface Props {
  href: string;
  title: string;
  hint?: string;
  summary: string;
  time: string;
  isBreaking: boolean;
  isCurrent?: boolean;
}

export function ActivityLink({ href, title, hint, summary, time, isBreaking, isCurrent }: Props) {
  return (
    <Link href={href} className="side-link stack" title={hint} aria-current={isCurrent && 'page'}>
      <span className="row">
        <strong className="clip">{title}</strong>
        {isBreaking && <span className="badge bad push">Breaking</span>}
      </span>
      <span className="row muted small">
        <span className="clip">{summary}</span>
        <span className="push">
          <Time value={time} />
        </span>
      </span>
    </Link>
  );
}
