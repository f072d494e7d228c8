import { Link } from 'wouter';
import { useCaller } from '../api/caller.ts';
import { Section } from '../components/section.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { withParameters } from '../lib/paths.ts';
import { Result } from '../search/result.tsx';
import { useOwned } from './use-owned.ts';

export function YourAssets() {
  const caller = useCaller();
  const { owner, owned } = useOwned();
  if (!owner) {
    return (
      caller.auth_mode === 'open' && (
        <p className="muted small">
          Give your email under the account button, and this page also shows the assets that you own.
        </p>
      )
    );
  }
  const seeAll = owned.data?.next_cursor && (
    <Link href={withParameters('/', { owner })} className="link small">
      See all yours
    </Link>
  );

  return (
    <Section title="Your assets" action={seeAll}>
      <Loaded query={owned}>
        {({ data }) =>
          data.length === 0 ? (
            <p className="muted small wrap">
              No asset names {owner} as an owner yet. Select some in any list, and assign them.
            </p>
          ) : (
            <ul className="card divided">
              {data.map((asset) => (
                <li key={asset.id}>
                  <Result asset={asset} />
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}
