import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { Alias, Asset } from '../../../client/index.ts';
import { useMayEdit } from '../../api/caller.ts';
import { api } from '../../api/client.ts';
import { Dialog } from '../../components/dialog.tsx';
import { Form } from '../../components/forms/form.tsx';
import { TextField } from '../../components/forms/text-field.tsx';
import { IconButton } from '../../components/icon-button.tsx';
import { Section } from '../../components/section.tsx';
import { Loaded } from '../../components/states/loaded.tsx';
import { ShowMore } from '../../components/states/show-more.tsx';
import { Name } from '../../components/values/name.tsx';
import { useFirst } from '../../lib/use-first.ts';
import { MergeDialog } from './merge-dialog.tsx';

export function OtherNames({ asset }: { asset: Asset }) {
  const [isAdding, setAdding] = useState(false);
  const names = useQuery({
    queryKey: ['aliases', asset.id],
    async queryFn({ signal }) {
      const all = await Array.fromAsync(api(signal).names.aliases(asset.id, { size: 1000 }));
      // Former names come first: a table may have thousands of partitions.
      const sorted = all.toSorted((a, b) => Number(b.kind === 'former') - Number(a.kind === 'former'));
      return [...Map.groupBy(sorted, ({ urn }) => urn).values()].map(([first]) => first as Alias);
    },
  });
  const list = useFirst(names.data ?? [], 5);
  const add = useMayEdit(asset) && (
    <IconButton icon="plus" label="Add an earlier name" onClick={() => setAdding(true)} />
  );

  return (
    <Section title="Other names" action={add}>
      <Loaded query={names}>
        {({ length }) => length === 0 && <p className="muted small">It has had no other name.</p>}
      </Loaded>
      {list.items.map(({ urn, kind }) => (
        <p key={urn} className="wrap">
          <span className="muted">{kind === 'former' ? 'Formerly' : 'Also'}</span>{' '}
          <code>
            <Name text={urn} />
          </code>
        </p>
      ))}
      <ShowMore list={list} />
      {isAdding && <EarlierNameDialog asset={asset} onClose={() => setAdding(false)} />}
    </Section>
  );
}

/** For a rename that does not look like one, because the columns changed too or the old asset is still live. */
function EarlierNameDialog({ asset, onClose }: { asset: Asset; onClose: () => void }) {
  const [urn, setUrn] = useState('');
  const old = useMutation({
    async mutationFn() {
      const { type, service } = asset;
      const found = await api().assets.get(urn.trim(), { type, service, include_deleted: true });
      if (found.id === asset.id) throw new Error('That name already leads to this asset.');
      return found;
    },
  });
  if (old.data) return <MergeDialog old={old.data} current={asset} onClose={onClose} />;
  return (
    <Dialog title="What was it called before?" onClose={onClose}>
      <Form submit="Continue" state={old} onSubmit={old.mutate} onCancel={onClose}>
        <TextField
          label="Earlier URN"
          hint="If an import took a rename for a new asset, name the old one here to make the two one again."
          placeholder={asset.urn}
          required
          value={urn}
          onChange={setUrn}
        />
      </Form>
    </Dialog>
  );
}
