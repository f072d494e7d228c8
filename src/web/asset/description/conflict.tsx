import type { Asset } from '../../../client/index.ts';
import { Notice } from '../../components/states/notice.tsx';
import { ValueDiff } from '../../history/diff/value-diff.tsx';
import { userName } from '../../lib/format.ts';

export function Conflict({ asset, before, now }: { asset: Asset; before: string; now: string }) {
  return (
    <Notice tone="warn" role="alert">
      <p>
        <strong>Not saved.</strong> {userName(asset.updated_by)} made version {asset.version} while you were
        editing. {before === now ? 'It left this description as it was.' : 'It changed this description:'}
      </p>
      {before !== now && <ValueDiff from={before} to={now} />}
    </Notice>
  );
}
