import { type CSSProperties, useMemo } from 'react';
import type { Asset } from '../../../client/index.ts';
import { FilterInput } from '../../components/forms/filter-input.tsx';
import { Section } from '../../components/section.tsx';
import { ShowMore } from '../../components/states/show-more.tsx';
import { listColumns, overlaps } from '../../lib/columns.ts';
import { formatCount, includesText } from '../../lib/format.ts';
import { useFirst } from '../../lib/use-first.ts';
import { useUrlState } from '../../lib/use-url-state.ts';
import { useTags } from '../../tags/queries.ts';
import { ColumnRow } from './column-row.tsx';
import { findKeys } from './find-keys.ts';

export function Columns({ asset }: { asset: Asset }) {
  const [parameters, update] = useUrlState();
  const sought = parameters.get('column') ?? '';
  const all = useMemo(() => listColumns(asset.data), [asset]);
  const list = useFirst(
    all.filter(({ name, description }) => includesText(`${name} ${description}`, sought)),
  );
  const tags = Map.groupBy(useTags(asset).data ?? [], ({ column }) => column);
  if (all.length === 0) return null;

  const keys = findKeys(asset.data);
  const longest = (texts: string[]) => texts.reduce((most, { length }) => Math.max(most, length), 6);
  const widths = {
    '--longest-name': longest(all.map(({ name }) => name)),
    '--longest-type': longest(
      all.map(({ dataType, isNullable }) => dataType + (isNullable === false ? ' not null' : '')),
    ),
  };

  return (
    <Section
      title="Columns"
      note={<span className="badge">{formatCount(all.length)}</span>}
      action={
        <FilterInput
          label="Filter columns"
          value={sought}
          onChange={(column) => update({ column }, { replace: true })}
        />
      }
    >
      <div className="card">
        <table className="table columns" style={widths as CSSProperties}>
          <thead>
            <tr>
              <th scope="col">Name</th>
              <th scope="col">Type</th>
              <th scope="col">Description</th>
              <th scope="col">
                <span className="unseen">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {list.items.map((column, index) => (
              <ColumnRow
                key={column.isEditable ? JSON.stringify(column.trail) : index}
                asset={asset}
                column={column}
                keys={keys.filter(({ columns }) => columns.some((name) => overlaps(name, column.name)))}
                tags={tags.get(column.name) ?? []}
              />
            ))}
          </tbody>
        </table>
        {list.items.length === 0 && <p className="card-body muted">No column matches.</p>}
      </div>
      <ShowMore list={list} label="Show more columns" />
    </Section>
  );
}
