import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import type { Asset } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { Section } from '../components/section.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { formatCount } from '../lib/format.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { TimelineEntry, toEntry } from './timeline-entry.tsx';
import { minorOf } from './version-numbers.ts';

export function Timeline({ asset, from, to }: { asset: Asset; from: string; to: string }) {
  const [parameters, update] = useUrlState();
  const breaking = parameters.has('breaking');
  const versions = useInfiniteQuery({
    queryKey: ['versions', asset.id, asset.version, breaking],
    async queryFn({ pageParam: cursor, signal }) {
      const page = await api(signal).versions.list(asset.id, {
        size: 20,
        cursor,
        breaking: breaking || undefined,
      });
      return { entries: page.data.map(toEntry), next: page.next_cursor || undefined };
    },
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
  });
  const entries = versions.data?.pages.flatMap((page) => page.entries) ?? [];

  return (
    <Section
      title="Versions"
      note={
        <span className="badge">
          {formatCount(minorOf(entries[0] && !breaking ? entries[0].version : asset.version))}
        </span>
      }
      action={
        <Checkbox
          label="Breaking only"
          checked={breaking}
          onChange={(on) => update({ breaking: on ? 'true' : '' })}
        />
      }
    >
      <Loaded query={versions}>
        {() => (
          <div className="timeline">
            {entries.length === 0 && <p className="muted small">No version broke anything.</p>}
            <ol>
              {entries.map((entry) => (
                <TimelineEntry key={entry.version} entry={entry} from={from} to={to} />
              ))}
            </ol>
            <ShowMore list={versions} label="Show older versions" />
          </div>
        )}
      </Loaded>
    </Section>
  );
}
