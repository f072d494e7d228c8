import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link } from 'wouter';
import type { UndoReply } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { Dialog } from '../components/dialog.tsx';
import { Form } from '../components/forms/form.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { Notice } from '../components/states/notice.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { formatCount, fullTime, plural } from '../lib/format.ts';
import { changesPath } from '../lib/paths.ts';
import { useFirst } from '../lib/use-first.ts';
import { ChangeRow } from './change-row.tsx';
import { type Choice, selectionOf } from './choice.ts';

export function UndoDialog({ choice, onClose }: { choice: Choice; onClose: () => void }) {
  // A period is fixed when the dialog opens, so that the undo takes no write which the preview did not show.
  const [selection] = useState(() =>
    choice.changeset
      ? { changeset: choice.changeset }
      : { ...selectionOf(choice), to: choice.to || new Date().toISOString() },
  );
  const undo = useMutation({ mutationFn: () => api().changes.undo(selection) });
  const preview = useQuery({
    queryKey: ['undo preview', selection],
    queryFn: ({ signal }) => api(signal).changes.undo({ ...selection, dry_run: true }),
    gcTime: 0,
    refetchOnWindowFocus: false,
    enabled: !undo.isPending && !undo.isSuccess,
  });
  const title =
    'from' in selection
      ? `Undo what ${choice.actor} wrote from ${fullTime(String(selection.from))} to ${fullTime(selection.to)}`
      : `Undo ${choice.changeset}`;

  if (undo.data) {
    return (
      <Dialog title={title} onClose={onClose}>
        <Form submit="Close" onSubmit={onClose}>
          <Notice tone="accent" role="status">
            <p>
              Undid the changes to {plural(undo.data.undone, 'asset')}.{' '}
              {undo.data.changeset && (
                <Link
                  href={changesPath({ changeset: undo.data.changeset })}
                  className="link underlined"
                  onClick={onClose}
                >
                  See what the undo did
                </Link>
              )}
            </p>
          </Notice>
          <Conflicts reply={undo.data} />
        </Form>
      </Dialog>
    );
  }
  const count = preview.data?.undone ?? 0;
  const shown = <Loaded query={preview}>{(reply) => <Preview reply={reply} choice={choice} />}</Loaded>;
  return (
    <Dialog title={title} onClose={onClose}>
      {count > 0 ? (
        <Form
          submit={undo.isPending ? 'Undoing…' : `Undo the changes to ${plural(count, 'asset')}`}
          tone="danger"
          state={undo}
          onSubmit={undo.mutate}
          onCancel={onClose}
        >
          {shown}
        </Form>
      ) : (
        // Another key, or the button that has focus would turn from "Close" into the undo.
        <Form key="close" submit="Close" onSubmit={onClose}>
          {shown}
        </Form>
      )}
    </Dialog>
  );
}

function Preview({ reply, choice }: { reply: UndoReply; choice: Choice }) {
  const { undone, changes } = reply;
  return (
    <>
      <p>
        {undone === 0
          ? 'There is nothing to undo. It was undone already, or all of it has been changed since.'
          : 'This is what the undo will do. It erases nothing, and can itself be undone. It does not stop the source from sending the same again.'}
      </p>
      {undone > 0 && (choice.service || choice.origin) && (
        <Notice tone="warn">
          <p>The filters on the page do not narrow an undo. It covers every service and origin.</p>
        </Notice>
      )}
      <Conflicts reply={reply} />
      {changes.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <ul className="card divided undo-preview" aria-label="Preview" tabIndex={0}>
          {changes.map((change) => (
            <ChangeRow key={change.id} change={change} isPreview />
          ))}
        </ul>
      )}
      {undone > changes.length && (
        <p className="muted">And {plural(undone - changes.length, 'more asset')}.</p>
      )}
    </>
  );
}

function Conflicts({ reply: { conflicts, conflict_count } }: { reply: UndoReply }) {
  const list = useFirst(conflicts, 5);
  if (conflict_count === 0) return null;
  return (
    <Notice tone="warn">
      <strong>Changed since, and so left as it is: {formatCount(conflict_count)}</strong>
      <ul>
        {list.items.map(({ urn, path }, index) => (
          <li key={index}>
            {path.join('.') || 'All'} of <code>{urn}</code>
          </li>
        ))}
      </ul>
      <ShowMore list={list} />
    </Notice>
  );
}
