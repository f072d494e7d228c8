import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Asset } from '../../client/index.ts';
import { latestEvents } from '../api/events.ts';
import { Icon } from '../components/icon.tsx';
import { fromLocalInput, fullTime, toLocalInput } from '../lib/format.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import type { Graph } from './graph/graph.ts';
import { pastMoments } from './graph/moments.ts';

const ACTIONS = ['lineage.update', 'asset.delete'];

/** The slider stops at each recent change near the asset. The field reaches any time at all. */
export function TimeControl({ asset, graph }: { asset: Asset; graph: Graph | undefined }) {
  const [parameters, update] = useUrlState();
  const asOf = parameters.get('as_of') ?? '';
  const goTo = (time = '') => update({ as_of: time }, { replace: true });
  const { data: events } = useQuery({
    queryKey: ['lineage-events'],
    queryFn: ({ signal }) => latestEvents({ actions: ACTIONS }, 500, signal),
  });
  const moments = useMemo(() => {
    const urns = new Set([asset, ...(graph?.nodes.values() ?? [])].map(({ urn }) => urn));
    return pastMoments(events ?? [], urns);
  }, [asset, graph, events]);
  const position = asOf
    ? moments.findLastIndex((time) => Date.parse(time) <= Date.parse(asOf))
    : moments.length;

  return (
    <div className="time-control push">
      {moments.length > 0 && (
        <div className="row">
          <Icon name="clock" />
          <input
            type="range"
            aria-label="Step through past changes"
            aria-valuetext={asOf ? fullTime(asOf) : 'Now'}
            max={moments.length}
            value={Math.max(position, 0)}
            onChange={(event) => goTo(moments[event.target.valueAsNumber])}
          />
        </div>
      )}
      <input
        type="datetime-local"
        className={asOf ? 'input chosen' : 'input muted'}
        aria-label="As of"
        step={1}
        value={toLocalInput(asOf)}
        onChange={(event) => goTo(fromLocalInput(event.target.value))}
      />
      <button type="button" className="button" disabled={!asOf} onClick={() => goTo()}>
        Now
      </button>
    </div>
  );
}
