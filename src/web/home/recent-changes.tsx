import { useQuery } from '@tanstack/react-query';
import { latestEvents } from '../api/events.ts';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { Section } from '../components/section.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { useUrlState } from '../lib/use-url-state.ts';
import { RecentChange } from './recent-change.tsx';

const ACTIONS = ['asset.create', 'asset.update', 'asset.delete', 'asset.restore'];

export function RecentChanges() {
  const [parameters, update] = useUrlState();
  const breaking = parameters.has('breaking');
  const events = useQuery({
    queryKey: ['recent', breaking],
    queryFn: ({ signal }) => latestEvents({ actions: ACTIONS, breaking }, 15, signal),
    refetchInterval: 30_000,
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
      <Loaded query={events}>
        {(data) =>
          data.length === 0 ? (
            <p className="muted small">No recent {breaking && 'breaking '}changes.</p>
          ) : (
            <ol>
              {data.map((event) => (
                <RecentChange key={event.id} event={event} />
              ))}
            </ol>
          )
        }
      </Loaded>
    </Section>
  );
}
