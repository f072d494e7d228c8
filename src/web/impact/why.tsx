import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { Loaded } from '../components/states/loaded.tsx';
import { LongText } from '../components/values/long-text.tsx';
import { Name } from '../components/values/name.tsx';
import { showColumnName } from '../lib/columns.ts';
import { ownName } from '../lib/names.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { CodeCard } from '../sql/code-card.tsx';
import { findSql } from '../sql/find-sql.ts';
import { type Stop, type Uses, usedColumns, usesOf } from './steps.ts';

interface Step {
  stop: Stop;
  previous: Stop;
  uses: Uses;
}

/** The way by which a change reaches an asset, and the SQL of one step on it. */
export function Why({ path, isColumn }: { path: Stop[]; isColumn: boolean }) {
  const query = useQuery({
    queryKey: ['why', path],
    async queryFn({ signal }) {
      const assets = path.slice(1).map(({ urn, type, service }) => ({ urn, type, service }));
      const around = await api(signal).lineage.neighbours({ assets, direction: 'upstream' });
      return path.slice(1).map((stop, index): Step => {
        const previous = path[index] as Stop;
        const edges = around[index]?.edges.filter(({ asset }) => asset.urn === previous.urn) ?? [];
        return {
          stop,
          previous,
          uses: usesOf(
            edges.flatMap(({ columns }) => columns),
            previous.columns,
          ),
        };
      });
    },
  });
  return <Loaded query={query}>{(steps) => <Steps steps={steps} isColumn={isColumn} />}</Loaded>;
}

function Steps({ steps, isColumn }: { steps: Step[]; isColumn: boolean }) {
  const [parameters, update] = useUrlState();
  // The last step that names the column is where a fix would go. Beyond it, only rows change.
  const telling = steps.findLast(({ uses }) => usedColumns(uses).length > 0) ?? steps.at(-1);
  const chosen = steps[Number(parameters.get('step')) - 1] ?? telling;
  const start = steps[0]?.previous;
  if (!start || !chosen) return null;

  return (
    <div className="why">
      <ol className="steps" aria-label="Path">
        <li>
          <strong>
            <Name text={ownName(start)} />
          </strong>
          {start.columns.length > 0 && <Use verb="Changes" columns={start.columns} type={start.type} />}
        </li>
        {steps.map((step, index) => (
          <li key={index} className={step === chosen ? 'chosen' : undefined}>
            <button
              type="button"
              aria-pressed={step === chosen}
              title={`Show the SQL of ${step.stop.urn}`}
              onClick={() => update({ step: String(index + 1) }, { replace: true })}
            >
              <Name text={ownName(step.stop)} />
            </button>
            {isColumn && explain(step)}
          </li>
        ))}
      </ol>
      <StepSql key={chosen.stop.urn} step={chosen} />
    </div>
  );
}

function explain({ stop, previous, uses }: Step): ReactNode {
  if (uses.isUnmapped) return <p>Has no column lineage here, so it may use any column</p>;
  if (usedColumns(uses).length === 0) return <p>Is built on it, so its rows may change too</p>;
  const targets = uses.feeds.map(({ to }) => to);
  return (
    <>
      <Use verb="Passes it into" columns={targets} type={stop.type} />
      <Use verb="Joins, filters or groups by" columns={uses.filters} type={previous.type} />
      <Use verb="Only names" columns={uses.reads} type={previous.type} />
    </>
  );
}

function Use({ verb, columns, type }: { verb: string; columns: string[]; type: string }) {
  if (columns.length === 0) return null;
  return (
    <p>
      {verb}{' '}
      <code>
        <LongText text={[...new Set(columns.map((name) => showColumnName(name, type)))].join(', ')} />
      </code>
    </p>
  );
}

function StepSql({ step: { stop, previous, uses } }: { step: Step }) {
  const query = useQuery({
    queryKey: ['sql', stop.id],
    queryFn: async ({ signal }) =>
      stop.id ? findSql((await api(signal).assets.get(stop.id, { include_deleted: true })).data) : [],
  });
  const columns = usedColumns(uses).map((name) => showColumnName(name, previous.type));
  return (
    <div className="step-sql">
      <Loaded query={query}>
        {([code]) =>
          code ? (
            // With no column to look for, what matters is where it reads the step before.
            <CodeCard code={code} columns={columns.length > 0 ? columns : [ownName(previous)]} />
          ) : (
            <p className="card card-body muted">The catalog has no SQL for {ownName(stop)}.</p>
          )
        }
      </Loaded>
    </div>
  );
}
