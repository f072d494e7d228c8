import type { Impacted } from '../../client/index.ts';
import { ShowMore } from '../components/states/show-more.tsx';
import { useFirst } from '../lib/use-first.ts';
import { ImpactRow } from './impact-row.tsx';

export function ImpactTable({ reached, isColumn }: { reached: Impacted[]; isColumn: boolean }) {
  const list = useFirst(reached);
  return (
    <>
      <div className="card">
        <table className="table impact">
          <thead>
            <tr>
              <th scope="col">Asset</th>
              <th scope="col">Distance</th>
              {isColumn && <th scope="col">Effect</th>}
              <th scope="col">Owners</th>
            </tr>
          </thead>
          <tbody>
            {list.items.map((impacted) => (
              <ImpactRow
                key={JSON.stringify([impacted.urn, impacted.type, impacted.service])}
                impacted={impacted}
                isColumn={isColumn}
              />
            ))}
          </tbody>
        </table>
      </div>
      <ShowMore list={list} />
    </>
  );
}
