import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Asset } from '../../client/index.ts';
import { useMayWrite } from '../api/caller.ts';
import { api } from '../api/client.ts';
import { useAsOf } from '../api/past.ts';
import { Dialog } from '../components/dialog.tsx';
import { Form } from '../components/forms/form.tsx';
import { Icon } from '../components/icon.tsx';
import { useUrlState } from '../lib/use-url-state.ts';
import { Diff } from './diff/diff.tsx';
import { minorOf } from './version-numbers.ts';

export function Restore({ asset, version }: { asset: Asset; version: string }) {
  const [, update] = useUrlState();
  const [isAsking, setAsking] = useState(false);
  const close = () => setAsking(false);
  const restore = useMutation({
    // Only over the version that the confirmation compared it with.
    mutationFn: () =>
      api()
        .with({ headers: { 'if-match': `"${asset.version}"` } })
        .versions.restore(asset.id, version),
    onSuccess() {
      close();
      update({ from: '', to: '' });
    },
  });
  const asOf = useAsOf();
  if (!useMayWrite(asset) || asOf || !(minorOf(version) < minorOf(asset.version))) return null;

  return (
    <>
      <button type="button" className="button" onClick={() => setAsking(true)}>
        <Icon name="restore" />
        Restore {version}
      </button>
      {isAsking && (
        <Dialog title={`Restore version ${version}?`} onClose={close}>
          <Form submit="Restore" state={restore} onSubmit={restore.mutate} onCancel={close}>
            <p>
              This adds a new version equal to {version}, and erases no history. Compared with the current
              version, {asset.version}:
            </p>
            <Diff assetId={asset.id} from={asset.version} to={version} />
          </Form>
        </Dialog>
      )}
    </>
  );
}
