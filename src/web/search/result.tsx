import { Link } from 'wouter';
import type { Asset } from '../../client/index.ts';
import { TypeIcon } from '../components/values/type-icon.tsx';
import { assetPath } from '../lib/paths.ts';
import { Marked } from './marked.tsx';

/** The first line of a description, without the commonest Markdown. */
function gist(description: string): string {
  const [line = ''] = description
    .slice(0, 300)
    .trim()
    .split(/\n\s*\n/);
  return line.replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1').replace(/^#+ |\*\*|`/g, '');
}

export function Result({ asset, text }: { asset: Asset; text: string }) {
  return (
    <li>
      <Link href={assetPath(asset.id)} className="result" data-stop>
        <TypeIcon type={asset.type} />
        <span className="result-title">
          <strong className="clip">
            <Marked text={asset.name} words={text} />
          </strong>
          <span className="clip mono muted wide-only">{asset.urn}</span>
          <span className="clip muted small push">
            {asset.service} {asset.type}
          </span>
        </span>
        <span className="clip muted small">
          <Marked text={gist(asset.description) || 'No description'} words={asset.description && text} />
        </span>
      </Link>
    </li>
  );
}
