import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Asset, UpsertBody } from '../../../client/index.ts';
import { api, hasStatus } from '../../api/client.ts';
import { Form } from '../../components/forms/form.tsx';
import { TextArea } from '../../components/forms/text-area.tsx';
import { Conflict } from './conflict.tsx';
import { descriptionEdit, isPinned, type Trail, unpinning } from './edits.ts';

interface Props {
  asset: Asset;
  trail: Trail;
  /** The description as it is stored now, which may change while it is being edited. */
  current: string;
  onDone: () => void;
}

function focusAtEnd(area: HTMLTextAreaElement | null) {
  area?.focus();
  area?.setSelectionRange(area.value.length, area.value.length);
}

export function DescriptionEditor({ asset, trail, current, onDone }: Props) {
  const [draft, setDraft] = useState(current);
  const [original] = useState(current);
  /** The newest version that the writer has been shown. */
  const [seen, setSeen] = useState({ asset, text: current, refusal: null as Error | null });
  const save = useMutation({
    mutationFn: (body: UpsertBody) => api().assets.upsert(body),
    onSuccess: onDone,
  });

  // A refusal is explained once, by the asset as it was fetched just after.
  const isStale = hasStatus(save.error, 412) && asset.version !== save.variables?.if_version;
  if (isStale && seen.refusal !== save.error) setSeen({ asset, text: current, refusal: save.error });

  return (
    <Form
      submit={seen.refusal ? 'Save mine anyway' : 'Save'}
      state={{ isPending: save.isPending, error: isStale ? null : save.error }}
      onSubmit={() => save.mutate(descriptionEdit(asset, trail, draft, seen.asset.version))}
      onCancel={onDone}
    >
      {seen.refusal && <Conflict asset={seen.asset} before={original} now={seen.text} />}
      <TextArea
        aria-label={trail.length > 0 ? `Description of ${trail.join('.')}` : 'Description'}
        rows={trail.length > 0 ? 2 : 6}
        ref={focusAtEnd}
        value={draft}
        onChange={setDraft}
      />
      <p className="flow muted small">
        Markdown works. Saving pins the text, so ingestion will not overwrite it.
        {isPinned(asset, trail) && (
          <button type="button" className="button quiet" onClick={() => save.mutate(unpinning(asset, trail))}>
            Unpin
          </button>
        )}
      </p>
    </Form>
  );
}
