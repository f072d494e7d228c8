import { useMutation } from '@tanstack/react-query';
import { useLocation, useSearchParams } from 'wouter';
import { loginCode } from '../../client/resources/sessions.ts';
import { callerName, useCaller } from '../api/caller.ts';
import { api } from '../api/client.ts';
import { Form } from '../components/forms/form.tsx';
import { Notice } from '../components/states/notice.tsx';
import { useTitle } from '../lib/use-title.ts';

/** The page that `cairn login` opens. It asks first, because anyone can send a link to it. */
export function CliLogin() {
  useTitle('Sign in on the command line');
  const caller = useCaller();
  const [, navigate] = useLocation();
  const tokenHash = useSearchParams()[0].get('token_hash') ?? '';
  const approval = useMutation({ mutationFn: () => api().sessions.approve(tokenHash) });

  return (
    <div className="gate">
      <div className="sign-in stack">
        <h1>Sign in on the command line</h1>
        {approval.isSuccess ? (
          <Notice tone="accent" role="status">
            <p>The command line is signed in. You can close this tab.</p>
          </Notice>
        ) : (
          <Form submit="Approve" state={approval} onSubmit={approval.mutate} onCancel={() => navigate('/')}>
            <p className="wrap">
              A command line asks to act as <strong>{caller.email || callerName(caller)}</strong>. It shows
              this code:
            </p>
            <code className="login-code">{loginCode(tokenHash)}</code>
            <p className="muted">
              Approve only if you have just run <code>cairn login</code> yourself. If someone sent you this
              link, cancel: they would get your access.
            </p>
          </Form>
        )}
      </div>
    </div>
  );
}
