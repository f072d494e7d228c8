import type { SearchReply } from '../../client/index.ts';
import { Select } from '../components/forms/select.tsx';
import { formatCount, plural } from '../lib/format.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { FILTERS } from './use-search.ts';

export function Filters({ facets }: { facets: SearchReply['facets'] | undefined }) {
  const [parameters, update] = useUrlState();
  // Every asset has one type, so these counts add up to the whole.
  const total = facets?.type?.reduce((sum, { count }) => sum + count, 0);

  return (
    <div className="filters">
      {FILTERS.map((name) => {
        const chosen = parameters.get(name) ?? '';
        const options = (facets?.[name] ?? []).map(({ value, count }) => ({
          value,
          label: value === chosen ? value : `${value} (${formatCount(count)})`,
        }));
        return (
          <Select
            key={name}
            aria-label={`Filter by ${name}`}
            className={chosen && 'chosen'}
            none={`Any ${name}`}
            options={options}
            value={chosen}
            onChange={(value) => update({ [name]: value })}
          />
        );
      })}
      <Select
        aria-label="Sort"
        none={parameters.get('q') ? 'Best match first' : 'By name'}
        options={[{ value: 'readers', label: 'Most used first' }]}
        value={parameters.get('sort') ?? ''}
        onChange={(sort) => update({ sort })}
      />
      <span className="muted small push" role="status">
        {total !== undefined && plural(total, 'asset')}
      </span>
    </div>
  );
}
