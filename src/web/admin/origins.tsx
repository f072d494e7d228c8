import { useMutation, useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import type { Withdrawal } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { Dialog } from '../components/dialog.tsx';
import { DialogButton } from '../components/dialog-button.tsx';
import { FilterInput } from '../components/forms/filter-input.tsx';
import { Form } from '../components/forms/form.tsx';
import { PageHead } from '../components/page-head.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { Time } from '../components/values/time.tsx';
import { newChangesetName } from '../lib/changeset-name.ts';
import { formatCount, includesText, plural } from '../lib/format.ts';
import { changesPath } from '../lib/paths.ts';
import { useFirst } from '../lib/use-first.ts';
import { useTitle } from '../lib/use-title.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { Entries, Entry } from './entries.tsx';

export function Origins() {
  useTitle('Origins');
  const [parameters, update] = useUrlState();
  const text = parameters.get('q') ?? '';
  const origins = useQuery({
    queryKey: ['origin list'],
    queryFn: ({ signal }) => Array.fromAsync(api(signal).origins.iterate({ size: 1000 })),
    select: (all) => all.filter(({ origin }) => includesText(origin, text)),
  });
  const filter = (
    <FilterInput label="Filter origins" value={text} onChange={(q) => update({ q }, { replace: true })} />
  );
  const empty = text
    ? { title: 'No origin matches', text: 'Try a shorter text.' }
    : { title: 'No origins yet', text: 'Each import, and each OpenLineage job, is one.' };

  return (
    <>
      <PageHead title="Origins" action={filter}>
        The sources that describe assets. Withdraw one that is retired, and what only it said goes.
      </PageHead>
      <Entries label="Origins" query={origins} empty={{ icon: 'database', ...empty }}>
        {({ origin, assets, last_spoke_at }) => (
          <Entry
            key={origin}
            title={origin}
            details={
              <>
                {plural(assets, 'asset')} · last spoke <Time value={last_spoke_at} />
              </>
            }
            actions={
              <>
                <Link
                  href={changesPath({ origin, days: '30' })}
                  className="button quiet"
                  aria-label={`Changes from ${origin}`}
                >
                  Changes
                </Link>
                <DialogButton text="Withdraw" label={`Withdraw ${origin}`} tone="quiet">
                  {(close) => <WithdrawDialog origin={origin} onClose={close} />}
                </DialogButton>
              </>
            }
          />
        )}
      </Entries>
    </>
  );
}

function WithdrawDialog({ origin, onClose }: { origin: string; onClose: () => void }) {
  const withdraw = useMutation({
    mutationFn: () =>
      api()
        .with({ changeset: newChangesetName('withdraw') })
        .origins.withdraw(origin),
    onSuccess: onClose,
  });
  const preview = useQuery({
    queryKey: ['withdrawal preview', origin],
    queryFn: ({ signal }) => api(signal).origins.withdraw(origin, { dry_run: true }),
    gcTime: 0,
    refetchOnWindowFocus: false,
    enabled: withdraw.isIdle,
  });
  return (
    <Dialog title={`Withdraw ${origin}?`} onClose={onClose}>
      <Loaded query={preview}>
        {(reply) => (
          <Form
            submit="Withdraw"
            tone="danger"
            state={withdraw}
            onSubmit={withdraw.mutate}
            onCancel={onClose}
          >
            <Preview {...reply} />
          </Form>
        )}
      </Loaded>
    </Dialog>
  );
}

function Preview({ withdrawn, updated, deleted, data }: Withdrawal) {
  const list = useFirst(data, 8);
  return (
    <>
      <p>
        It describes {plural(withdrawn, 'asset')}. <strong>{formatCount(deleted)} would be deleted</strong>,
        because nothing else describes them, and {formatCount(updated)} would change. You can undo this under
        Changes.
      </p>
      <ul className="stack small">
        {list.items.map(({ urn, outcome, breaking }, index) => (
          <li key={index} className="wrap">
            <span className={`badge ${breaking.length > 0 ? 'bad' : ''}`}>{outcome}</span> <code>{urn}</code>
            {outcome === 'updated' && breaking.map(({ message }) => `; ${message}`)}
          </li>
        ))}
      </ul>
      <ShowMore list={list} />
    </>
  );
}
