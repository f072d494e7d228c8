import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Asset, Discussion } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { Dialog } from '../components/dialog.tsx';
import { Field } from '../components/forms/field.tsx';
import { Form } from '../components/forms/form.tsx';
import { Select } from '../components/forms/select.tsx';
import { TextArea } from '../components/forms/text-area.tsx';
import { TextField } from '../components/forms/text-field.tsx';
import { useUrlState } from '../lib/use-url-state.ts';
import { KINDS } from './kinds.ts';

const OPTIONS = Object.entries(KINDS).map(([value, label]) => ({ value, label }));

export function NewDiscussion({ asset, onClose }: { asset: Asset; onClose: () => void }) {
  const [, update] = useUrlState();
  const [title, setTitle] = useState('');
  const [type, setType] = useState('qanda');
  const [body, setBody] = useState('');
  const create = useMutation({
    mutationFn: () =>
      api().discussions.create({ title, body, type: type as Discussion['type'], assets: [asset.id] }),
    onSuccess: ({ id }) => update({ discussion: id }),
  });

  return (
    <Dialog title="New discussion" onClose={onClose}>
      <Form submit="Post" state={create} onSubmit={create.mutate} onCancel={onClose}>
        <TextField label="Title" required value={title} onChange={setTitle} />
        <Field label="Kind">
          {(control) => <Select {...control} options={OPTIONS} value={type} onChange={setType} />}
        </Field>
        <Field label="Message" hint="Markdown works.">
          {(control) => <TextArea {...control} required value={body} onChange={setBody} />}
        </Field>
      </Form>
    </Dialog>
  );
}
