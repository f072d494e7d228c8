import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import { api } from '../api/client.ts';
import { latestEvents } from '../api/events.ts';
import { ChangesetLink } from '../changes/changeset-link.tsx';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { Section } from '../components/section.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { useUrlState } from '../lib/use-url-state.ts';
import { groupActivity } from './activity.ts';
import { RecentBurst, RecentChange } from './recent-change.tsx';

const SHOWN = 8;
const EVENTS_READ = 100;

async function fetchActivity(breaking: boolean, signal: AbortSignal) {
  const read = (...actions: string[]) =>
    latestEvents({ actions, breaking }, EVENTS_READ, signal, breaking ? undefined : 1);
  // Read apart, so that a load of new assets does not hide the edits that came before it.
  const lists = await Promise.all([
    breaking ? [] : read('asset.create'),
    read('asset.update', 'asset.delete', 'asset.restore'),
  ]);
  const { data: changesets } = await api(signal).changesets.list({ size: SHOWN });
  const wanted = changesets.filter(({ counts }) => !breaking || counts.breaking > 0);
  return {
    lines: groupActivity(wanted, lists.flat()).slice(0, SHOWN),
    /** The events at which reading stopped. A burst that has one may go further back. */
    edges: lists.flatMap((list) => list[EVENTS_READ - 1] ?? []),
  };
}

export function RecentChanges() {
  const [parameters, update] = useUrlState();
  const breaking = parameters.has('breaking');
  const activity = useQuery({
    queryKey: ['recent', breaking],
    queryFn: ({ signal }) => fetchActivity(breaking, signal),
    refetchInterval: 60_000,
  });
  const toggle = (
    <Checkbox
      label="Breaking only"
      checked={breaking}
      onChange={(on) => update({ breaking: on ? 'true' : '' })}
    />
  );

  return (
    <Section title="Recent changes" action={toggle}>
      <Loaded query={activity}>
        {({ lines, edges }) =>
          lines.length === 0 ? (
            <p className="muted small">No recent {breaking && 'breaking '}changes.</p>
          ) : (
            <ol>
              {lines.map((line, index) => (
                <li key={index}>
                  {'changeset' in line && <ChangesetLink changeset={line.changeset} />}
                  {'event' in line && <RecentChange event={line.event} />}
                  {'burst' in line && (
                    <RecentBurst
                      events={line.burst}
                      isCut={edges.some((edge) => line.burst.includes(edge))}
                    />
                  )}
                </li>
              ))}
            </ol>
          )
        }
      </Loaded>
      <Link href="/changes" className="link small">
        See all changes
      </Link>
    </Section>
  );
}
