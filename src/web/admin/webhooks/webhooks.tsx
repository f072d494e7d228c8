import { useMutation, useQuery } from '@tanstack/react-query';
import type { Webhook, WebhookInput } from '../../../client/index.ts';
import { api } from '../../api/client.ts';
import { ConfirmButton } from '../../components/confirm-button.tsx';
import { DialogButton } from '../../components/dialog-button.tsx';
import { PageHead } from '../../components/page-head.tsx';
import { Failure } from '../../components/states/failure.tsx';
import { Notice } from '../../components/states/notice.tsx';
import { Time } from '../../components/values/time.tsx';
import { plural } from '../../lib/format.ts';
import { useTitle } from '../../lib/use-title.ts';
import { Entries, Entry } from '../entries.tsx';
import { WebhookDialog } from './webhook-dialog.tsx';

const TONES = { active: 'good', failing: 'bad', paused: '', expired: 'warn' };
const EMPTY = {
  icon: 'send',
  title: 'No webhooks yet',
  text: 'Add one to tell a chat channel or a pipeline about breaking changes.',
} as const;

export function Webhooks() {
  useTitle('Webhooks');
  const webhooks = useQuery({
    queryKey: ['webhooks'],
    queryFn: ({ signal }) => api(signal).webhooks.list({ size: 100 }),
    refetchInterval: 3000,
  });
  const create = (
    <DialogButton text="New webhook" icon="plus" tone="primary">
      {(close) => <WebhookDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <>
      <PageHead title="Webhooks" action={create}>
        Events are posted to these addresses, signed, in order and at least once.
      </PageHead>
      <Entries label="Webhooks" query={webhooks} empty={EMPTY}>
        {(webhook) => <WebhookEntry key={webhook.id} webhook={webhook} />}
      </Entries>
    </>
  );
}

function describeFilter({ actions, types, services, breaking }: Webhook['filter']): string {
  const parts = [
    actions.join(', ') || 'All events',
    types.length > 0 && `of the type ${types.join(' or ')}`,
    services.length > 0 && `in ${services.join(' or ')}`,
    breaking && 'that are breaking',
  ];
  return parts.filter(Boolean).join(' ');
}

function WebhookEntry({ webhook }: { webhook: Webhook }) {
  const { id, url, state, enabled, failures, last_result: result } = webhook;
  const edit = useMutation({ mutationFn: (body: Partial<WebhookInput>) => api().webhooks.update(id, body) });
  const action = (text: string, body: Partial<WebhookInput>, tone = '') => (
    <button type="button" className={`button ${tone}`} onClick={() => edit.mutate(body)}>
      {text}
    </button>
  );
  const actions = (
    <>
      {action(enabled ? 'Pause' : 'Resume', { enabled: !enabled }, 'quiet')}
      <DialogButton text="Edit" label={`Edit ${url}`} tone="quiet">
        {(close) => <WebhookDialog webhook={webhook} onClose={close} />}
      </DialogButton>
      <ConfirmButton verb="Delete" subject={url} action={() => api().webhooks.delete(id)}>
        Its secret and its place in the feed are forgotten.
      </ConfirmButton>
    </>
  );
  const details = (
    <>
      {describeFilter(webhook.filter)} · {!result && 'nothing sent yet'}
      {result && (
        <>
          {result.error ? 'last tried' : `last delivered (${result.status})`}{' '}
          <Time value={result.timestamp} />
        </>
      )}
    </>
  );

  return (
    <Entry
      title={url}
      badges={<span className={`badge ${TONES[state]}`}>{state}</span>}
      details={details}
      actions={actions}
    >
      <Failure error={edit.error} />
      {result?.error && (
        <Notice tone="bad">
          <p className="sentence">
            {result.error}
            {failures > 0 && ` (event ${result.event_id}, ${plural(failures, 'failure')} in a row)`}
          </p>
          {state === 'failing' && (
            <div className="flow">
              {action('Retry now', {})}
              {action('Skip this event', { cursor: result.event_id })}
            </div>
          )}
        </Notice>
      )}
      {state === 'expired' && (
        <Notice tone="warn">
          <p>Events that it had not reached were erased. Choose where it goes on.</p>
          <div className="flow">
            {action('From the oldest event', { cursor: 'oldest' })}
            {action('From now', { cursor: 'latest' })}
          </div>
        </Notice>
      )}
    </Entry>
  );
}
