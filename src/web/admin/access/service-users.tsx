import { useMutation } from '@tanstack/react-query';
import type { Policy, ServiceUser } from '../../../client/index.ts';
import { useCaller } from '../../api/caller.ts';
import { api } from '../../api/client.ts';
import { ConfirmButton } from '../../components/confirm-button.tsx';
import { DialogButton } from '../../components/dialog-button.tsx';
import { Icon } from '../../components/icon.tsx';
import { PageHead } from '../../components/page-head.tsx';
import { Failure } from '../../components/states/failure.tsx';
import { Time } from '../../components/values/time.tsx';
import { useTitle } from '../../lib/use-title.ts';
import { useUrlState } from '../../lib/use-url-state.ts';
import { Entries, Entry } from '../entries.tsx';
import { Credentials } from './credentials.tsx';
import { NewServiceUser } from './new-service-user.tsx';
import { OpenModeNotice } from './open-mode.tsx';
import { nameOf, showRole, usePolicies, useServiceUsers } from './queries.ts';

const EMPTY = {
  icon: 'key',
  title: 'No service users yet',
  text: 'Give each ingestion job one of its own, so that its changes carry its name.',
} as const;

export function ServiceUsers() {
  useTitle('Service users');
  const users = useServiceUsers();
  const policies = usePolicies();
  const create = (
    <DialogButton text="New service user" icon="plus" tone="primary">
      {(close) => <NewServiceUser onClose={close} />}
    </DialogButton>
  );
  return (
    <>
      <PageHead title="Service users" action={create}>
        Programs call Cairn as these, with a secret or a key.
      </PageHead>
      <OpenModeNotice />
      {users.data && <Failure error={policies.error} onRetry={policies.refetch} />}
      <Entries label="Service users" query={users} empty={EMPTY}>
        {(user) => (
          <ServiceUserEntry
            key={user.id}
            user={user}
            policies={policies.data?.filter(({ principal_id }) => principal_id === user.id)}
          />
        )}
      </Entries>
    </>
  );
}

function ServiceUserEntry({ user, policies }: { user: ServiceUser; policies: Policy[] | undefined }) {
  const [parameters, update] = useUrlState();
  const isOpen = parameters.get('user') === user.id;
  const isSelf = useCaller().id === user.id;
  const name = nameOf(user);
  const setState = (state: ServiceUser['state']) => api().serviceUsers.update(user.id, { state });
  const enable = useMutation({ mutationFn: () => setState('enabled') });

  const badges = (
    <>
      {isSelf && <span className="badge">you</span>}
      {user.state === 'disabled' && <span className="badge warn">disabled</span>}
      {policies?.length === 0 && <span className="badge">no role</span>}
      {policies?.map((policy) => (
        <span key={policy.id} className="badge accent">
          {showRole(policy)}
        </span>
      ))}
    </>
  );
  const actions = (
    <>
      <button
        type="button"
        className="button quiet"
        aria-label={`Credentials of ${name}`}
        aria-expanded={isOpen}
        onClick={() => update({ user: isOpen ? '' : user.id }, { replace: true })}
      >
        Credentials
        <Icon name="chevron" />
      </button>
      {user.state === 'enabled' ? (
        <ConfirmButton verb="Disable" subject={name} action={() => setState('disabled')}>
          Its secrets, keys and tokens stop working until it is enabled again.{' '}
          {isSelf && 'This signs you out.'}
        </ConfirmButton>
      ) : (
        <button
          type="button"
          className="button quiet"
          aria-label={`Enable ${name}`}
          onClick={() => enable.mutate()}
        >
          Enable
        </button>
      )}
      <ConfirmButton verb="Delete" subject={name} action={() => api().serviceUsers.delete(user.id)}>
        Its credentials and policies go with it, for good. {isSelf && 'This signs you out.'}
      </ConfirmButton>
    </>
  );
  const details = (
    <>
      <code>{user.id}</code> · created <Time value={user.created_at} />
    </>
  );

  return (
    <Entry title={name} badges={badges} details={details} actions={actions}>
      {(isOpen || enable.error) && (
        <>
          <Failure error={enable.error} />
          {isOpen && <Credentials user={user} />}
        </>
      )}
    </Entry>
  );
}
