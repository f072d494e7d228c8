import { useMemo } from 'react';
import type { Asset } from '../../client/index.ts';
import { ColumnPicker } from '../components/forms/column-picker.tsx';
import { Select } from '../components/forms/select.tsx';
import { Empty } from '../components/states/empty.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { columnNames } from '../lib/columns.ts';
import { fullTime, plural } from '../lib/format.ts';
import { useDebounced } from '../lib/use-debounced.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { Canvas } from './canvas/canvas.tsx';
import { edgesFrom, nodeKey } from './graph/graph.ts';
import { mappedColumns } from './graph/trace.ts';
import { useGraph } from './graph/use-graph.ts';
import { TimeControl } from './time-control.tsx';
import '@xyflow/react/base.css';
import './lineage.css';

const DEPTHS = ['1', '2', '3', '5', '10'];
const DEFAULT_DEPTH = '3';

export function LineageView({ asset }: { asset: Asset }) {
  const [parameters, update] = useUrlState();
  const depth = Number(DEPTHS.find((one) => one === parameters.get('depth')) ?? DEFAULT_DEPTH);
  const asOf = useDebounced(parameters.get('as_of') ?? '');
  const graph = useGraph(asset, depth, parameters.getAll('expand'), asOf);
  const present = useGraph(asset, depth, [], '').data;
  const root = nodeKey(asset);
  const columns = useMemo(
    () => [...new Set([...columnNames(asset.data), ...(graph.data ? mappedColumns(graph.data, root) : [])])],
    [asset, graph.data, root],
  );

  return (
    <>
      <div className="page lineage-tools">
        <ColumnPicker label="Column to trace" none="Trace a column" names={columns} />
        <Select
          aria-label="Depth"
          options={DEPTHS.map((value) => ({ value, label: plural(Number(value), 'step') }))}
          value={String(depth)}
          onChange={(value) => update({ depth: value, expand: [] })}
        />
        <TimeControl asset={asset} graph={present} />
      </div>
      <section className="lineage" aria-label="Lineage graph" aria-busy={graph.isFetching}>
        <Loaded query={graph}>
          {(data) =>
            edgesFrom(data, root, 'upstream').length + edgesFrom(data, root, 'downstream').length > 0 ? (
              <Canvas graph={data} root={root} depth={depth} />
            ) : (
              <Empty icon="lineage" title={asOf ? `No lineage on ${fullTime(asOf)}` : 'No lineage'}>
                {asset.is_deleted
                  ? 'A deleted asset has left the graph. Go back in time to see where it stood.'
                  : 'Edges come from the upstreams and downstreams sent with an asset, from OpenLineage events and from dbt.'}
              </Empty>
            )
          }
        </Loaded>
      </section>
    </>
  );
}
