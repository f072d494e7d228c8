import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import { api } from '../api/client.ts';
import { Section } from '../components/section.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { Result } from '../search/result.tsx';

async function fetchMostUsed(signal: AbortSignal) {
  const { data, readers } = await api(signal).search.find({
    rankby: 'readers',
    filter: { type: 'table' },
    include_fields: ['description'],
    size: 8,
  });
  return data.map((asset) => ({ asset, count: readers?.[asset.id] ?? 0 })).filter(({ count }) => count > 0);
}

export function MostUsed() {
  const tables = useQuery({ queryKey: ['most used'], queryFn: ({ signal }) => fetchMostUsed(signal) });
  const seeAll = (
    <Link href="/?type=table&sort=readers" className="link small">
      See all tables
    </Link>
  );
  return (
    <Section title="Most used tables" action={seeAll}>
      <Loaded query={tables}>
        {(list) =>
          list.length === 0 ? (
            <p className="muted small">
              No lineage says yet who reads a table. It comes from dbt, views, SQL scripts and OpenLineage.
            </p>
          ) : (
            <ol className="card divided">
              {list.map(({ asset, count }) => (
                <li key={asset.id}>
                  <Result asset={asset} readers={count} />
                </li>
              ))}
            </ol>
          )
        }
      </Loaded>
    </Section>
  );
}
