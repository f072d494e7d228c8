import { Fragment } from 'react';
import type { Impacted } from '../../client/index.ts';
import { ShowMore } from '../components/states/show-more.tsx';
import { useFirst } from '../lib/use-first.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { ImpactRow } from './impact-row.tsx';
import { keyOf, pathTo, type Stop } from './steps.ts';
import { Why } from './why.tsx';

export function ImpactTable({ root, reached }: { root: Stop; reached: Impacted[] }) {
  const [parameters, update] = useUrlState();
  const explained = reached.findIndex((impacted) => keyOf(impacted) === parameters.get('why'));
  const list = useFirst(reached, Math.max(100, explained + 1));
  const isColumn = root.columns.length > 0;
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
              <th scope="col">
                <span className="unseen">Reason</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {list.items.map((impacted, index) => (
              <Fragment key={keyOf(impacted)}>
                <ImpactRow
                  impacted={impacted}
                  isColumn={isColumn}
                  isExplained={index === explained}
                  onToggle={() =>
                    update({ why: index === explained ? '' : keyOf(impacted), step: '' }, { replace: true })
                  }
                />
                {index === explained && (
                  <tr className="explanation">
                    <td colSpan={isColumn ? 5 : 4} className="whole-line">
                      <Why path={pathTo(impacted, root, reached)} isColumn={isColumn} />
                    </td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
      <ShowMore list={list} />
    </>
  );
}
