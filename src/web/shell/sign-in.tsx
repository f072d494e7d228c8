import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { api, secret } from '../api/client.ts';
import { Loaded } from '../components/states/loaded.tsx';
import { useTitle } from '../lib/use-title.ts';
import { Logo } from './logo.tsx';
import { SecretForm } from './secret-form.tsx';

export function SignIn() {
  useTitle('Sign in');
  const options = useQuery({ queryKey: ['sign-in options'], queryFn: () => api().sessions.options() });
  const [wantsSecret, setWantsSecret] = useState(false);

  return (
    <div className="sign-in stack">
      <Logo />
      <h1>Sign in</h1>
      <Loaded query={options}>
        {({ login_url }) => (
          <>
            {login_url && <ProviderLink loginUrl={login_url} />}
            {login_url && !wantsSecret ? (
              <button type="button" className="button quiet" onClick={() => setWantsSecret(true)}>
                Use a service user's secret
              </button>
            ) : (
              <SecretForm />
            )}
          </>
        )}
      </Loaded>
    </div>
  );
}

function ProviderLink({ loginUrl }: { loginUrl: string }) {
  const query = new URLSearchParams({ return_to: location.pathname + location.search + location.hash });
  // A revoked secret that is still stored would be sent in place of the new session.
  return (
    <a className="button primary" href={`${loginUrl}?${query}`} onClick={() => secret.set('')}>
      Continue with single sign-on
    </a>
  );
}
