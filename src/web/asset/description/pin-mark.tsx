import type { Asset } from '../../../client/index.ts';
import { Icon } from '../../components/icon.tsx';
import { isPinned, type Trail } from './edits.ts';

export function PinMark({ asset, trail }: { asset: Asset; trail: Trail }) {
  if (!isPinned(asset, trail)) return null;
  return (
    <span className="badge accent" title="Ingestion does not overwrite this description">
      <Icon name="pin" />
      Pinned
    </span>
  );
}
