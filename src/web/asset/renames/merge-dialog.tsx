import { useMutation } from '@tanstack/react-query';
import { navigate } from 'wouter/use-browser-location';
import type { Asset } from '../../../client/index.ts';
import { api } from '../../api/client.ts';
import { Dialog } from '../../components/dialog.tsx';
import { Form } from '../../components/forms/form.tsx';
import { Facts } from '../../components/values/facts.tsx';
import { Name } from '../../components/values/name.tsx';
import { listColumns } from '../../lib/columns.ts';
import { plural } from '../../lib/format.ts';
import { assetPath } from '../../lib/paths.ts';
import type { AssetRename } from './find-renames.ts';

/** Makes two assets one: the old one goes on, under the name of the new. */
export function MergeDialog({ old, current, onClose }: AssetRename & { onClose: () => void }) {
  const { urn, type, service, name } = current;
  const merge = useMutation({
    async mutationFn() {
      const { id } = await api().assets.upsert({
        asset: { urn, type, service, name },
        renamed_from: { urn: old.urn, type: old.type, service: old.service, replace: true },
      });
      // Before the page is refreshed, because the asset that it may be showing has just made way.
      navigate(assetPath(id), { replace: true });
    },
    onSuccess: onClose,
  });
  return (
    <Dialog title="Confirm the rename?" onClose={onClose}>
      <Form submit="Confirm the rename" state={merge} onSubmit={merge.mutate} onCancel={onClose}>
        <Facts
          facts={[
            ['Old name', <Side key="old" asset={old} />],
            ['New name', <Side key="new" asset={current} />],
          ]}
        />
        <p>
          The two become one asset, under the new name. It keeps the old one's history, descriptions, tags,
          stars and discussions, and the lineage of both. Links to the old name go on working.
        </p>
      </Form>
    </Dialog>
  );
}

function Side({ asset }: { asset: Asset }) {
  return (
    <>
      <code>
        <Name text={asset.urn} />
      </code>
      <p className="muted small">
        {plural(listColumns(asset.data).length, 'column')}, version {asset.version}
        {asset.is_deleted && ', deleted'}
      </p>
    </>
  );
}
