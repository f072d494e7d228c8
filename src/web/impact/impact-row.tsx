import { Link } from 'wouter';
import type { Impacted } from '../../client/index.ts';
import { Icon } from '../components/icon.tsx';
import { LongText } from '../components/values/long-text.tsx';
import { Name } from '../components/values/name.tsx';
import { TypeIcon } from '../components/values/type-icon.tsx';
import { showColumnName } from '../lib/columns.ts';
import { plural, userName } from '../lib/format.ts';
import { splitName } from '../lib/names.ts';
import { assetPath } from '../lib/paths.ts';

interface Props {
  impacted: Impacted;
  isColumn: boolean;
  isExplained: boolean;
  onToggle: () => void;
}

export function ImpactRow({ impacted, isColumn, isExplained, onToggle }: Props) {
  const { id, urn, type, service, name, distance, owners } = impacted;
  const { path, own } = splitName({ name: name || urn, type });
  const label = <Name text={own} />;
  return (
    <tr className={isExplained ? 'explained' : undefined}>
      <th scope="row" className="whole-line">
        <div className="row">
          <TypeIcon type={type} />
          <div className="wrap" title={urn}>
            {id ? <Link href={assetPath(id)}>{label}</Link> : label}
            <div className="clip muted small">
              {path.length > 0 ? `${service} · ${path.at(-1)}` : `${service} ${type}`}
              {!id && ' · not in the catalog'}
            </div>
          </div>
        </div>
      </th>
      <td className="muted">{distance === 1 ? 'Direct' : plural(distance, 'step')}</td>
      {isColumn && <td>{effect(impacted)}</td>}
      <td>
        {owners.length > 0 ? (
          <LongText text={owners.map(userName).join(', ')} />
        ) : (
          <span className="muted">No owner</span>
        )}
      </td>
      <td className="why-cell">
        <button
          type="button"
          className="button quiet"
          aria-label={`Why ${own} is reached`}
          aria-expanded={isExplained}
          onClick={onToggle}
        >
          Why
          <Icon name="chevron" />
        </button>
      </td>
    </tr>
  );
}

function effect({ type, certainty, columns }: Impacted) {
  if (certainty === 'asset') {
    return (
      <span className="badge warn" title="An edge on the way has no column lineage">
        May be affected
      </span>
    );
  }
  if (certainty === 'rows') return 'Its rows may change';
  if (columns.length === 0) return 'Reads it';
  return (
    <code>
      <LongText text={[...new Set(columns.map((column) => showColumnName(column, type)))].join(', ')} />
    </code>
  );
}
