import { useMemo, useRef } from 'react';
import type { Asset } from '../../client/index.ts';
import { useAsOf } from '../api/past.ts';
import { ColumnPicker } from '../components/forms/column-picker.tsx';
import { Select } from '../components/forms/select.tsx';
import { Icon } from '../components/icon.tsx';
import { Empty } from '../components/states/empty.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { columnNames } from '../lib/columns.ts';
import { fullTime, plural } from '../lib/format.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { Canvas } from './canvas/canvas.tsx';
import { DIRECTIONS, edgesFrom, nodeKey } from './graph/graph.ts';
import { mappedColumns } from './graph/trace.ts';
import { useGraph } from './graph/use-graph.ts';
import { useDrawing } from './layout/use-drawing.ts';
import { TimeControl } from './time-control.tsx';
import '@xyflow/react/base.css';
import './lineage.css';

const DEPTHS = [1, 2, 3, 5, 10];
/** Unless the address names a depth, the deepest of these at which the whole graph can be read. */
const OPENING_DEPTHS = [3, 2, 1];

export function LineageView({ asset }: { asset: Asset }) {
  const [parameters, update] = useUrlState();
  const asOf = useAsOf();
  const chosenDepth = DEPTHS.find((one) => String(one) === parameters.get('depth'));
  const depths = chosenDepth ? [chosenDepth] : OPENING_DEPTHS;
  const fetchedDepth = Math.max(...depths, ...OPENING_DEPTHS);
  const [expanded, open] = [parameters.getAll('expand'), parameters.getAll('open')];
  const graph = useGraph(asset, fetchedDepth, expanded, asOf);
  const present = useGraph(asset, fetchedDepth, []).data;
  const root = graph.data?.root ?? nodeKey(asset);
  const linked = DIRECTIONS.some((way) => graph.data && edgesFrom(graph.data, root, way).length > 0)
    ? graph.data
    : undefined;

  const area = useRef<HTMLElement>(null);
  const wishes = {
    depths,
    expanded,
    open,
    column: parameters.get('column'),
    picked: parameters.getAll('show'),
    whole: parameters.getAll('all'),
  };
  const drawing = useDrawing(linked, wishes, () => ({
    width: area.current?.clientWidth ?? 0,
    height: area.current?.clientHeight ?? 0,
  }));
  const columns = useMemo(() => {
    const known = columnNames(asset.data);
    const spelled = new Set(known.map((name) => name.toLowerCase()));
    const mapped = graph.data ? mappedColumns(graph.data, root) : [];
    return [...new Set([...known, ...mapped.filter((name) => !spelled.has(name.toLowerCase()))])];
  }, [asset, graph.data, root]);

  return (
    <>
      <div className="page lineage-tools">
        <ColumnPicker label="Column to trace" none="Trace a column" names={columns} />
        <Select
          aria-label="Depth"
          options={DEPTHS.map((value) => ({ value: String(value), label: plural(value, 'step') }))}
          value={String(chosenDepth ?? drawing.data?.depth ?? fetchedDepth)}
          onChange={(depth) => update({ depth, expand: [] })}
        />
        {columns.length > 0 && (
          <button
            type="button"
            className="button"
            aria-pressed={open.length > 0}
            onClick={() => update({ open: open.length > 0 ? [] : root, all: [] })}
          >
            <Icon name="table" />
            Columns
          </button>
        )}
        <TimeControl asset={asset} graph={present} />
      </div>
      <section
        ref={area}
        className="lineage"
        aria-label="Lineage graph"
        aria-busy={graph.isFetching || drawing.isFetching}
      >
        <Loaded query={graph}>
          {() =>
            linked ? (
              <Loaded query={drawing}>{(drawn) => <Canvas drawing={drawn} />}</Loaded>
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
