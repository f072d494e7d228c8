import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import type { Asset, Client } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { Form } from '../components/forms/form.tsx';
import { Notice } from '../components/states/notice.tsx';
import { newChangesetName } from '../lib/changeset-name.ts';
import { formatCount, plural } from '../lib/format.ts';
import { changesPath } from '../lib/paths.ts';

interface Props {
  /** Names the changeset, as in "tag-20260131-090000-5f3a9c". */
  kind: string;
  submit: string;
  assets: Asset[];
  /** Changes one asset, and says whether there was anything to change. */
  change: (client: Client, asset: Asset) => Promise<boolean>;
  onClose: () => void;
  children: ReactNode;
}

const AT_ONCE = 4;

/** Makes one change to many assets, in a changeset, so that it can be undone as one. */
export function BulkForm({ kind, submit, assets, change, onClose, children }: Props) {
  const [changeset] = useState(() => newChangesetName(kind));
  const [changed, setChanged] = useState<ReadonlySet<string>>(new Set());
  const write = useMutation({
    async mutationFn() {
      const client = api().with({ changeset });
      const waiting = assets.values();
      const failures: string[] = [];
      async function work() {
        for (const asset of waiting) {
          try {
            if (await change(client, asset)) setChanged((ids) => new Set(ids).add(asset.id));
          } catch (error) {
            failures.push(`${asset.name}: ${(error as Error).message}`);
          }
        }
      }
      await Promise.all(Array.from({ length: AT_ONCE }, work));
      return failures;
    },
  });
  const failures = write.data ?? [];
  const progress = (write.isSuccess || changed.size > 0) && (
    <Notice tone="accent" role="status">
      <p>
        {changed.size > 0 ? `Changed ${plural(changed.size, 'asset')}. ` : 'Nothing was changed. '}
        {changed.size > 0 && !write.isPending && (
          <Link href={changesPath({ changeset })} className="link underlined">
            Review or undo
          </Link>
        )}
      </p>
    </Notice>
  );

  if (write.isSuccess && failures.length === 0) {
    return (
      <Form submit="Close" onSubmit={onClose}>
        {progress}
      </Form>
    );
  }
  return (
    <Form
      submit={failures.length > 0 ? 'Try again' : submit}
      state={write}
      onSubmit={write.mutate}
      onCancel={onClose}
    >
      {children}
      {progress}
      {failures.length > 0 && (
        <Notice tone="bad" role="alert">
          <strong>{plural(failures.length, 'asset')} could not be changed</strong>
          {failures.slice(0, 5).map((failure, index) => (
            <p key={index}>{failure}</p>
          ))}
          {failures.length > 5 && <p>And {formatCount(failures.length - 5)} more.</p>}
        </Notice>
      )}
    </Form>
  );
}
