import type { ReactNode } from 'react';
import type { OriginStatement } from '../../../client/index.ts';
import { Facts } from '../../components/values/facts.tsx';
import { LongText } from '../../components/values/long-text.tsx';
import { Name } from '../../components/values/name.tsx';
import { Time } from '../../components/values/time.tsx';
import { listColumns } from '../../lib/columns.ts';
import { plural, userName } from '../../lib/format.ts';

const EVIDENCE = {
  inspected: { word: 'Inspected', tone: 'good', meaning: 'Read from the system itself' },
  declared: { word: 'Declared', tone: 'accent', meaning: 'Written in a file or by a person' },
  observed: { word: 'Observed', tone: '', meaning: 'Seen by a job as it ran' },
};

/** dbt's id for a project is a hash, of which the start is enough to tell two apart. */
export const originName = (origin: string) => origin.replace(/^(dbt:[\da-f]{8})[\da-f]{24}$/, '$1…');

export function StatementCard({
  statement: { origin, evidence, evidence_at, asset },
}: {
  statement: OriginStatement;
}) {
  const { word, tone, meaning } = EVIDENCE[evidence];
  const columns = listColumns(asset.data);
  const texts = {
    Description: asset.description,
    Owners: asset.owners.map(userName).join(', '),
    Labels: Object.entries(asset.labels)
      .map((label) => label.join(': '))
      .join(', '),
  };
  const facts = Object.entries(texts).flatMap(([name, text]): [string, ReactNode][] =>
    text ? [[name, <LongText key={name} text={text} />]] : [],
  );

  return (
    <article className="card" aria-label={originName(origin)}>
      <div className="card-head">
        <h3 className="wrap" title={origin}>
          <Name text={originName(origin)} />
        </h3>
        <span className={`badge push ${tone}`}>{word}</span>
      </div>
      <div className="card-body stack small">
        <p className="muted">
          {meaning}, <Time value={evidence_at} />.
        </p>
        {asset.is_deleted && <strong>It says that the asset is gone.</strong>}
        {facts.length > 0 && <Facts facts={facts} />}
        {columns.length > 0 && (
          <details>
            <summary>{plural(columns.length, 'column')}</summary>
            <p className="mono value wrap">
              <LongText text={columns.map(({ name, dataType }) => `${name} ${dataType}`).join('\n')} />
            </p>
          </details>
        )}
      </div>
    </article>
  );
}
