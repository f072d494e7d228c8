import { Icon } from '../../components/icon.tsx';
import { ShowMore } from '../../components/states/show-more.tsx';
import { Name } from '../../components/values/name.tsx';
import { formatCount } from '../../lib/format.ts';
import { useFirst } from '../../lib/use-first.ts';
import { SqlDiff } from '../../sql/listing.tsx';
import type { Change } from '../changes.ts';
import { ValueDiff } from './value-diff.tsx';

const KINDS = [
  { type: 'create', word: 'added', icon: 'plus' },
  { type: 'update', word: 'changed', icon: 'pencil' },
  { type: 'delete', word: 'removed', icon: 'minus' },
] as const;

export function ChangeGroup({ title, changes }: { title: string; changes: Change[] }) {
  const list = useFirst(changes, 50);
  const byType = Map.groupBy(changes, ({ type }) => type);
  const counts = KINDS.filter(({ type }) => byType.has(type)).map(
    ({ type, word }) => `${formatCount(byType.get(type)?.length ?? 0)} ${word}`,
  );

  return (
    <section
      className="card change-group"
      aria-label={`Changes to ${title === 'SQL' ? title : title.toLowerCase()}`}
    >
      <div className="card-head">
        <h3>{title}</h3>
        <span className="muted small push">{counts.join(' · ')}</span>
      </div>
      <ul className="divided">
        {list.items.map(({ key, group, type, subject, part, from, to }) => (
          <li key={key} className={`change ${type}`}>
            <Icon name={KINDS.find((kind) => kind.type === type)?.icon ?? 'pencil'} />
            <div className="wrap">
              <code>
                <Name text={subject} />
              </code>{' '}
              <span className="muted small">{part}</span>
            </div>
            {group === 'SQL' ? <SqlDiff from={from} to={to} /> : <ValueDiff from={from} to={to} />}
          </li>
        ))}
      </ul>
      <ShowMore list={list} label="Show more changes" />
    </section>
  );
}
