import { useQuery } from '@tanstack/react-query';
import type { Session } from '../../../client/index.ts';
import { api } from '../../api/client.ts';
import { ConfirmButton } from '../../components/confirm-button.tsx';
import { PageHead } from '../../components/page-head.tsx';
import { Time } from '../../components/values/time.tsx';
import { plural } from '../../lib/format.ts';
import { useTitle } from '../../lib/use-title.ts';
import { Entries, Entry } from '../entries.tsx';

const EMPTY = {
  icon: 'person',
  title: 'No one is signed in',
  text: 'People appear here when they sign in through your OpenID provider.',
} as const;

/** Each person's sessions, the one used last first. */
async function fetchPeople(signal: AbortSignal) {
  const sessions = await Array.fromAsync(api(signal).sessions.iterate());
  sessions.sort((a, b) => Date.parse(b.last_used_at) - Date.parse(a.last_used_at));
  return [...Map.groupBy(sessions, ({ person_id }) => person_id).values()] as [Session, ...Session[]][];
}

export function Sessions() {
  useTitle('Sessions');
  const people = useQuery({ queryKey: ['sessions'], queryFn: ({ signal }) => fetchPeople(signal) });
  return (
    <>
      <PageHead title="Sessions">The people who are signed in, in a browser or on the command line.</PageHead>
      <Entries label="People" query={people} empty={EMPTY}>
        {([{ person_id, name, email, subject, last_used_at }, ...others]) => (
          <Entry
            key={person_id}
            title={name || email || subject}
            details={
              <>
                {email || person_id} · {plural(others.length + 1, 'session')} · last seen{' '}
                <Time value={last_used_at} />
              </>
            }
            actions={
              <ConfirmButton
                verb="Sign out"
                subject={name || email || subject}
                action={() => api().sessions.endAllOf(person_id)}
              >
                All their sessions end. They can sign in again for as long as the provider lets them.
              </ConfirmButton>
            }
          />
        )}
      </Entries>
    </>
  );
}
