import { Link } from 'wouter';
import type { Asset } from '../../client/index.ts';
import { kindsOf } from '../asset/kinds.ts';
import { TypeIcon } from '../components/values/type-icon.tsx';
import { plural } from '../lib/format.ts';
import { splitName } from '../lib/names.ts';
import { assetPath } from '../lib/paths.ts';
import { Marked } from './marked.tsx';
import './search.css';

/** The `include_fields` of a search whose hits are shown as results. */
export const RESULT_FIELDS = [
  'description',
  'data.dbt.unique_id',
  'data.dbt.source',
  'data.postgres.kind',
  'data.datahub.kind',
];

/** The first line of a description, without the commonest Markdown. */
function gist(description: string): string {
  const [line = ''] = description
    .slice(0, 300)
    .trim()
    .split(/\n\s*\n/);
  return line.replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1').replace(/^#+ |\*\*|`/g, '');
}

interface Props {
  asset: Asset;
  /** The words that were searched for. */
  text?: string;
  readers?: number;
}

export function Result({ asset, text = '', readers }: Props) {
  const { path, own } = splitName(asset);
  return (
    <Link href={assetPath(asset.id)} className="result" title={asset.urn} data-stop>
      <TypeIcon type={asset.type} />
      <span className="result-title">
        <strong className="clip">
          <Marked text={own} words={text} />
        </strong>
        <span className="clip mono muted">{path.join('.') || asset.urn}</span>
        <span className="clip muted small push">
          {asset.service} · {readers ? plural(readers, 'reader') : kindsOf(asset)[0]}
        </span>
      </span>
      <span className="clip muted small">
        <Marked text={gist(asset.description) || 'No description'} words={asset.description && text} />
      </span>
    </Link>
  );
}
