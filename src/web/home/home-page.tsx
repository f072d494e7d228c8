import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { useTitle } from '../lib/use-title.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { moveFocusByArrows } from '../search/arrow-keys.ts';
import { Filters } from '../search/filters.tsx';
import { Results } from '../search/results.tsx';
import { SearchBox } from '../search/search-box.tsx';
import { useSearch } from '../search/use-search.ts';
import { GetStarted } from './get-started.tsx';
import { RecentChanges } from './recent-changes.tsx';
import { Starred } from './starred.tsx';
import './home.css';

export function HomePage() {
  const [parameters, update] = useUrlState();
  const typed = parameters.get('q') ?? '';
  const { search, isNarrowed, isCurrent } = useSearch(typed, parameters);
  const assets = search.data?.pages.flatMap((page) => page.data) ?? [];
  useTitle(typed || 'Catalog');

  if (search.isSuccess && isCurrent && !isNarrowed && assets.length === 0) return <GetStarted />;
  return (
    <div className="page with-aside">
      <h1 className="unseen">Catalog</h1>
      <search className="stack" onKeyDown={moveFocusByArrows}>
        <SearchBox
          value={typed}
          best={isCurrent ? (assets[0] ?? null) : undefined}
          onChange={(q) => update({ q }, { replace: true })}
        />
        <Filters facets={search.data?.pages[0]?.facets} />
        <Loaded query={search}>{() => <Results assets={assets} text={typed} isBusy={!isCurrent} />}</Loaded>
        <ShowMore list={search} />
      </search>
      <aside className="stack loose">
        <Starred />
        <RecentChanges />
      </aside>
    </div>
  );
}
