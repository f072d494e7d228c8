import { Link } from 'wouter';
import type { Impacted } from '../../client/index.ts';
import { LongText } from '../components/values/long-text.tsx';
import { TypeIcon } from '../components/values/type-icon.tsx';
import { showColumnName } from '../lib/columns.ts';
import { plural, userName } from '../lib/format.ts';
import { assetPath } from '../lib/paths.ts';

export function ImpactRow({ impacted, isColumn }: { impacted: Impacted; isColumn: boolean }) {
  const { id, urn, type, service, name, distance, via, owners } = impacted;
  return (
    <tr>
      <th scope="row" className="whole-line">
        <div className="row">
          <TypeIcon type={type} />
          <div className="clip" title={urn}>
            <div className="clip">{id ? <Link href={assetPath(id)}>{name}</Link> : name || urn}</div>
            <div className="clip muted small">
              {service} {type}
              {!id && ' · not in the catalog'}
            </div>
          </div>
        </div>
      </th>
      <td className="muted" title={[...via, urn].join('\n→ ')}>
        {distance === 1 ? 'Direct' : plural(distance, 'step')}
      </td>
      {isColumn && <td>{effect(impacted)}</td>}
      <td>
        {owners.length > 0 ? (
          <LongText text={owners.map(userName).join(', ')} />
        ) : (
          <span className="muted">No owner</span>
        )}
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
