import { Section } from '../components/section.tsx';
import { Empty } from '../components/states/empty.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { formatCount } from '../lib/format.ts';
import { ChangeRow } from './change-row.tsx';
import type { Choice } from './choice.ts';
import { useChanges } from './queries.ts';

type Changes = ReturnType<typeof useChanges>;

const isEmpty = ({ data, hasNextPage }: Changes) => data?.length === 0 && !hasNextPage;

export function ChangeList({ choice, onlyBreaking }: { choice: Choice; onlyBreaking: boolean }) {
  const breaking = useChanges(choice, true);
  const others = useChanges(choice, false);
  if (isEmpty(breaking) && (onlyBreaking || isEmpty(others))) {
    return (
      <Empty icon="check" title={onlyBreaking ? 'Nothing broke' : 'Nothing changed'}>
        {choice.changeset ? 'Try fewer filters.' : 'Try another period, or fewer filters.'}
        {onlyBreaking &&
          !choice.changeset &&
          ' An asset that is newer than the period counts only as created.'}
      </Empty>
    );
  }
  return (
    <div className="stack loose">
      <Part title="Breaking" changes={breaking} />
      {/* What made one fail, such as an unknown changeset, makes both fail. */}
      {!onlyBreaking && !breaking.error && (
        <Part title={isEmpty(breaking) ? 'Changed assets' : 'Other changes'} changes={others} />
      )}
    </div>
  );
}

function Part({ title, changes }: { title: string; changes: Changes }) {
  if (isEmpty(changes)) return null;
  if (!changes.data) return <Loaded query={changes}>{() => null}</Loaded>;
  const count = `${formatCount(changes.data.length)}${changes.hasNextPage ? '+' : ''}`;
  return (
    <Section title={title} note={<span className="badge">{count}</span>}>
      <Loaded query={changes}>
        {(list) =>
          list.length === 0 ? (
            <p className="muted small">None among the latest writes. There are older ones to look through.</p>
          ) : (
            <ul className="card divided">
              {list.map((change) => (
                <ChangeRow key={change.id} change={change} />
              ))}
            </ul>
          )
        }
      </Loaded>
      <ShowMore list={changes} />
    </Section>
  );
}
