import { useQuery } from '@tanstack/react-query';
import { Fragment } from 'react';
import { Link } from 'wouter';
import { Section } from '../components/section.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { TypeIcon } from '../components/values/type-icon.tsx';
import { formatCount } from '../lib/format.ts';
import { splitName } from '../lib/names.ts';
import { assetPath, changesPath } from '../lib/paths.ts';
import { DAYS, findReaches, type Reach } from './reach.ts';
import { useOwned } from './use-owned.ts';

const NAMED = 3;

export function BreakingForYou() {
  const { owner: name, owned } = useOwned();
  const owner = owned.data?.data.length === 0 ? '' : name;
  const found = useQuery({
    queryKey: ['reaches', owner],
    queryFn: ({ signal }) => findReaches(owner, signal),
    staleTime: 60_000,
    enabled: !owned.isLoading,
  });
  if (found.data === null) return null;
  const seeAll = (
    <Link
      href={changesPath({ days: String(DAYS), breaking: 'true' })}
      className="link small"
      aria-label="See all breaking changes"
    >
      See all
    </Link>
  );

  return (
    <Section title="Breaking changes that reach you" action={seeAll}>
      <Loaded query={found}>
        {(result) => (
          <>
            {result?.reaches.length ? (
              <ul className="card divided">
                {result.reaches.map((reach) => (
                  <Reached key={reach.asset.id} {...reach} />
                ))}
              </ul>
            ) : (
              <p className="muted small">No recent one reaches an asset that you own or have starred.</p>
            )}
            {result?.isPartial && (
              <p className="muted small">Only the latest were followed. There may be more.</p>
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}

function Reached({ asset, from, breaking, yours }: Reach) {
  const [first, ...others] = breaking;
  const downstream = yours.filter(({ id }) => id !== asset.id);
  return (
    <li className="reach">
      <TypeIcon type={asset.type} />
      <div className="stack">
        <div className="flow">
          <Link
            href={assetPath(asset.id, 'history', { from, to: asset.version })}
            className="wrap"
            title={asset.urn}
          >
            <strong>{splitName(asset).own}</strong>
          </Link>
          <span className="badge bad">
            <span className="sentence">
              {first?.kind === 'asset_renamed' ? 'it was renamed' : first?.message}
            </span>
          </span>
          {others.length > 0 && <span className="muted small">and {formatCount(others.length)} more</span>}
        </div>
        <p className="muted small wrap">
          {downstream.length < yours.length && 'It is one of yours. '}
          {downstream.length > 0 && 'Reaches '}
          {downstream.slice(0, NAMED).map((reached, index) => (
            <Fragment key={reached.id}>
              {index > 0 && ', '}
              <Link href={assetPath(reached.id)} className="underlined">
                {splitName(reached).own}
              </Link>
            </Fragment>
          ))}
          {downstream.length > NAMED && ` and ${formatCount(downstream.length - NAMED)} more of yours`}
        </p>
      </div>
    </li>
  );
}
