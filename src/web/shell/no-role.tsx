import { useCaller } from '../api/caller.ts';
import { Notice } from '../components/states/notice.tsx';
import { useTitle } from '../lib/use-title.ts';

/** Shown in place of pages on which every request would be refused. */
export function NoRole() {
  useTitle('No access');
  const { email, id } = useCaller();
  return (
    <div className="gate stack">
      <h1>You have no role yet</h1>
      <Notice tone="warn" role="alert">
        <p className="wrap">
          Ask an admin of this catalog to grant one to <strong>{email || id}</strong>, then reload this page.
        </p>
      </Notice>
    </div>
  );
}
