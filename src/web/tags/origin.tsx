import { Link } from 'wouter';
import type { Tag } from '../../client/index.ts';
import { assetPath } from '../lib/paths.ts';

export function Origin({ origin }: { origin: NonNullable<Tag['inherited_from']> }) {
  const { asset_id, urn, column } = origin;
  const lastPart = urn.match(/[^/]+(?=\/*$)/)?.[0] ?? urn;
  return (
    <Link href={assetPath(asset_id, '', { column })} className="origin" title={urn}>
      {lastPart}
      {column && `.${column}`}
    </Link>
  );
}
