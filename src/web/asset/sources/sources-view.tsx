import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Asset, OriginStatement } from '../../../client/index.ts';
import { api } from '../../api/client.ts';
import { Section } from '../../components/section.tsx';
import { Empty } from '../../components/states/empty.tsx';
import { Loaded } from '../../components/states/loaded.tsx';
import { ShowMore } from '../../components/states/show-more.tsx';
import { LongText } from '../../components/values/long-text.tsx';
import { Name } from '../../components/values/name.tsx';
import { formatCount } from '../../lib/format.ts';
import { useFirst } from '../../lib/use-first.ts';
import { type Disagreement, findDisagreements } from './disagreements.ts';
import { originName, StatementCard } from './statement-card.tsx';
import './sources.css';

export function SourcesView({ asset }: { asset: Asset }) {
  const query = useQuery({
    queryKey: ['statements', asset.id],
    queryFn: ({ signal }) => api(signal).origins.ofAsset(asset.id),
  });
  return (
    <div className="page stack loose">
      <Loaded query={query}>
        {(statements) =>
          statements.length > 0 ? (
            <Statements asset={asset} statements={statements} />
          ) : (
            <Empty icon="info" title="No source describes this asset">
              It was written by hand or without an origin, so its history is the whole story. Imports and
              OpenLineage jobs are listed here.
            </Empty>
          )
        }
      </Loaded>
    </div>
  );
}

function Statements({ asset, statements }: { asset: Asset; statements: OriginStatement[] }) {
  const all = useMemo(() => findDisagreements(asset, statements), [asset, statements]);
  const disagreements = useFirst(all, 30);
  const cards = useFirst(statements, 12);
  return (
    <>
      <Section title="Who says what" note={<span className="badge">{formatCount(statements.length)}</span>}>
        <div className="statements">
          {cards.items.map((statement) => (
            <StatementCard key={statement.origin} statement={statement} />
          ))}
        </div>
        <ShowMore list={cards} label="Show more sources" />
      </Section>
      <Section
        title="Where they disagree"
        note={all.length > 0 && <span className="badge warn">{formatCount(all.length)}</span>}
      >
        <p className="muted small">
          {all.length === 0
            ? 'Nowhere: no source contradicts another, or what the catalog shows.'
            : 'The newest inspection settles columns and types. For descriptions and labels a pin wins, then the latest change.'}
        </p>
        {all.length > 0 && (
          <ul className="card divided">
            {disagreements.items.map((one) => (
              <DisagreementRow key={JSON.stringify([one.column, one.about])} {...one} />
            ))}
          </ul>
        )}
        <ShowMore list={disagreements} />
      </Section>
    </>
  );
}

function DisagreementRow({ column, about, answers }: Disagreement) {
  return (
    <li className="disagreement">
      <div className="wrap">
        {column ? (
          <code>
            <Name text={column} />
          </code>
        ) : (
          <strong>The asset</strong>
        )}
        <p className="muted small">{about}</p>
      </div>
      <ul>
        {answers.map(({ value, origins, isInUse }) => (
          <li key={value} className={isInUse ? 'answer in-use' : 'answer'}>
            <span className={about === 'Type' ? 'mono value' : 'value'}>
              <LongText text={value} />
            </span>
            <span className="muted small">
              <LongText text={origins.map(originName).join(', ') || 'No source says so'} />
            </span>
            {isInUse && <span className="badge good">Shown</span>}
          </li>
        ))}
      </ul>
    </li>
  );
}
