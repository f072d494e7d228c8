import { FolderChips } from '../browse/folder-chips.tsx';
import { FolderTrail } from '../browse/folder-trail.tsx';
import { IconButton } from '../components/icon-button.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { useUrlState } from '../lib/use-url-state.ts';
import { Filters } from './filters.tsx';
import { Results } from './results.tsx';
import type { Search } from './use-search.ts';

/** What is under the search box once there is a text, a folder or a filter. */
export function SearchView({ search }: { search: Search }) {
  const [parameters, update] = useUrlState();
  const folder = parameters.get('folder') ?? '';
  return (
    <>
      {folder && (
        <div className="row search-scope">
          <FolderTrail folder={folder} />
          <IconButton
            icon="close"
            label="Leave this folder"
            onClick={() => update({ folder: '', all: 'true' })}
          />
        </div>
      )}
      {!search.typed && <FolderChips parent={folder} />}
      <Filters facets={search.facets} />
      {/* Another search starts with nothing selected. */}
      <Loaded query={search.hits}>{() => <Results key={String(parameters)} search={search} />}</Loaded>
    </>
  );
}
