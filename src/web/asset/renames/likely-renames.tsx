import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import type { Asset } from '../../../client/index.ts';
import { useMayWrite } from '../../api/caller.ts';
import { api } from '../../api/client.ts';
import { Failure } from '../../components/states/failure.tsx';
import { Notice } from '../../components/states/notice.tsx';
import { Name } from '../../components/values/name.tsx';
import { assetPath } from '../../lib/paths.ts';
import { stored } from '../../lib/stored.ts';
import { type AssetRename, type ColumnRename, findAssetRename, findColumnRenames } from './find-renames.ts';
import { MergeDialog } from './merge-dialog.tsx';

const MOST_SHOWN = 3;
const MOST_DISMISSED = 200;
const dismissals = stored('dismissed-renames');
const andList = new Intl.ListFormat('en-GB');

/** A source without evidence of a rename reports a removal and an addition. A person can say that it was one. */
export function LikelyRenames({ asset }: { asset: Asset }) {
  const enabled = useMayWrite(asset);
  const [dismissed, setDismissed] = useState(() => dismissals.get().split(' '));
  const { data: whole } = useQuery({
    queryKey: ['likely-rename', asset.id, asset.version],
    queryFn: ({ signal }) => findAssetRename(api(signal), asset),
    enabled,
  });
  const { data: columns = [] } = useQuery({
    queryKey: ['likely-column-renames', asset.id, asset.version],
    queryFn: ({ signal }) => findColumnRenames(api(signal), asset),
    enabled,
  });

  function dismiss(key: string) {
    const keys = [...dismissed, key].slice(-MOST_DISMISSED);
    dismissals.set(keys.join(' '));
    setDismissed(keys);
  }

  const wholeKey = `${whole?.old.id}>${whole?.current.id}`;
  const keyOf = ({ from, to }: ColumnRename) => encodeURIComponent([asset.id, from, to].join());
  return (
    <>
      {whole && !dismissed.includes(wholeKey) && (
        <AssetHint {...whole} isOnOld={asset.is_deleted} onDismiss={() => dismiss(wholeKey)} />
      )}
      {columns
        .filter((rename) => !dismissed.includes(keyOf(rename)))
        .slice(0, MOST_SHOWN)
        .map((rename) => (
          <ColumnHint
            key={keyOf(rename)}
            asset={asset}
            {...rename}
            onDismiss={() => dismiss(keyOf(rename))}
          />
        ))}
    </>
  );
}

function AssetHint({
  old,
  current,
  isOnOld,
  onDismiss,
}: AssetRename & { isOnOld: boolean; onDismiss: () => void }) {
  const [isAsking, setAsking] = useState(false);
  const other = isOnOld ? current : old;
  return (
    <Hint action="Review the rename" onAct={() => setAsking(true)} onDismiss={onDismiss}>
      <p>
        <strong>Was this renamed?</strong>{' '}
        <Link href={assetPath(other.id)} className="origin">
          <Name text={other.name} />
        </Link>{' '}
        has the same columns, and{' '}
        {isOnOld ? 'arrived when this was deleted' : 'was deleted when this arrived'}.
      </p>
      {isAsking && <MergeDialog old={old} current={current} onClose={() => setAsking(false)} />}
    </Hint>
  );
}

function ColumnHint({
  asset,
  from,
  to,
  leftBehind,
  onDismiss,
}: ColumnRename & { asset: Asset; onDismiss: () => void }) {
  const { urn, type, service, version } = asset;
  const confirm = useMutation({
    mutationFn: () =>
      api().assets.upsert({
        asset: { urn, type, service },
        renamed_columns: [{ from, to }],
        if_version: version,
      }),
  });
  return (
    <Hint
      action="Confirm the rename"
      onAct={() => confirm.isPending || confirm.mutate()}
      onDismiss={onDismiss}
    >
      <p>
        <strong>
          Was <code>{from}</code> renamed to <code>{to}</code>?
        </strong>{' '}
        One took the other's place, with the same type. If you confirm, its {andList.format(leftBehind)} will
        follow.
      </p>
      <Failure error={confirm.error} />
    </Hint>
  );
}

interface HintProps {
  action: string;
  onAct: () => void;
  onDismiss: () => void;
  children: ReactNode;
}

function Hint({ action, onAct, onDismiss, children }: HintProps) {
  return (
    <Notice tone="accent">
      {children}
      <div className="flow">
        <button type="button" className="button" onClick={onAct}>
          {action}
        </button>
        <button type="button" className="button quiet" onClick={onDismiss}>
          Not a rename
        </button>
      </div>
    </Notice>
  );
}
