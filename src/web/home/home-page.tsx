import { Sidebar } from '../browse/sidebar.tsx';
import { useFolders } from '../browse/use-folders.ts';
import { useTitle } from '../lib/use-title.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { moveFocusByArrows } from '../search/arrow-keys.ts';
import { SearchBox } from '../search/search-box.tsx';
import { SearchView } from '../search/search-view.tsx';
import { useSearch } from '../search/use-search.ts';
import { GetStarted } from './get-started.tsx';
import { Overview } from './overview.tsx';
import './home.css';

export function HomePage() {
  const [parameters, update] = useUrlState();
  const search = useSearch(parameters);
  const services = useFolders('');
  useTitle(search.typed || parameters.get('folder') || 'Catalog');

  if (services.data?.length === 0 && !search.isAsked) return <GetStarted />;
  return (
    <div className="page with-sidebar">
      <Sidebar isOverview={!search.isAsked} />
      <search className="stack" onKeyDown={moveFocusByArrows}>
        <h1 className="unseen">Catalog</h1>
        <SearchBox
          value={search.typed}
          best={search.isCurrent ? (search.assets[0] ?? null) : undefined}
          onChange={(q) => update({ q }, { replace: true })}
        />
        {search.isAsked ? <SearchView search={search} /> : <Overview />}
      </search>
    </div>
  );
}
