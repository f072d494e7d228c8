import { useQuery } from '@tanstack/react-query';
import type { Asset } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { ColumnPicker } from '../components/forms/column-picker.tsx';
import { Section } from '../components/section.tsx';
import { Empty } from '../components/states/empty.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { Notice } from '../components/states/notice.tsx';
import { columnNames } from '../lib/columns.ts';
import { plural } from '../lib/format.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { ImpactOwners } from './impact-owners.tsx';
import { ImpactTable } from './impact-table.tsx';
import './impact.css';

export function ImpactView({ asset }: { asset: Asset }) {
  const [parameters] = useUrlState();
  const column = parameters.get('column') || undefined;
  const impact = useQuery({
    queryKey: ['impact', asset.id, column],
    queryFn: ({ signal }) => api(signal).lineage.impact(asset.id, { column }),
  });
  const reached = impact.data?.data ?? [];
  const { id, urn, type, service, name } = asset;

  return (
    <div className="page with-aside impact-page">
      <Section
        title="What a change reaches"
        note={reached.length > 0 && <span className="badge">{plural(reached.length, 'asset')}</span>}
        action={
          <ColumnPicker label="Changed column" none="The whole asset" names={columnNames(asset.data)} />
        }
      >
        {impact.data?.truncated && (
          <Notice tone="warn">The change reaches further. These are the nearest assets.</Notice>
        )}
        <Loaded query={impact}>
          {() =>
            reached.length > 0 ? (
              <ImpactTable
                key={column}
                root={{ id, urn, type, service, name, columns: column ? [column] : [] }}
                reached={reached}
              />
            ) : (
              <Empty icon="impact" title="Nothing downstream">
                No recorded lineage leads on from {column ? `the column ${column}` : 'this asset'}.
              </Empty>
            )
          }
        </Loaded>
      </Section>
      {reached.length > 0 && <ImpactOwners reached={reached} />}
    </div>
  );
}
