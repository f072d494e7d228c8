import { Link } from 'wouter';
import { useCaller } from '../api/caller.ts';
import { DialogButton } from '../components/dialog-button.tsx';
import { Icon } from '../components/icon.tsx';
import { PageHead } from '../components/page-head.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { Time } from '../components/values/time.tsx';
import { useTitle } from '../lib/use-title.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { ChangeFilters } from './change-filters.tsx';
import { ChangeList } from './change-list.tsx';
import { ChangesetLink, changesetCounts, changesetTitle } from './changeset-link.tsx';
import { readChoice } from './choice.ts';
import { useChangesets } from './queries.ts';
import { UndoDialog } from './undo-dialog.tsx';
import './changes.css';

export default function ChangesPage() {
  const [parameters] = useUrlState();
  const choice = readChoice(parameters);
  const changesets = useChangesets();
  const known = changesets.data?.find(({ id }) => id === choice.changeset);
  const title = changesetTitle(choice.changeset) || 'Changes';
  useTitle(title);

  const mayUndo = ['writer', 'admin'].includes(useCaller().role);
  const canUndo = choice.changeset || (choice.actor && (choice.days || choice.from));
  const undo = mayUndo && canUndo && (
    <DialogButton key={choice.changeset} text="Undo…" icon="restore">
      {(close) => <UndoDialog choice={choice} onClose={close} />}
    </DialogButton>
  );

  return (
    <div className="page with-sidebar changes-page">
      <nav className="sidebar" aria-label="Changesets">
        <Link href="/changes" className="nav-link" aria-current={!choice.changeset && 'page'}>
          <Icon name="clock" />
          All changes
        </Link>
        <h2>Changesets</h2>
        <Loaded query={changesets}>
          {(list) => (
            <>
              {list.length === 0 && <p className="muted small">None yet. Every import makes one.</p>}
              <ol>
                {list.map((changeset) => (
                  <li key={changeset.id}>
                    <ChangesetLink changeset={changeset} isCurrent={changeset === known} />
                  </li>
                ))}
              </ol>
            </>
          )}
        </Loaded>
        <ShowMore list={changesets} label="Older changesets" />
      </nav>
      <div className="stack">
        <PageHead title={title} action={undo}>
          {!choice.changeset &&
            'The net difference to each asset. What was changed and changed back is left out.'}
          {choice.changeset && title !== choice.changeset && <code>{choice.changeset}</code>}
          {known && (
            <p>
              {changesetCounts(known)}, by {known.actor}, <Time value={known.last_at} />
            </p>
          )}
        </PageHead>
        <ChangeFilters choice={choice} />
        <ChangeList choice={choice} onlyBreaking={parameters.has('breaking')} />
      </div>
    </div>
  );
}
