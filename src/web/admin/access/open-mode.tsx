import { useCaller } from '../../api/caller.ts';
import { Notice } from '../../components/states/notice.tsx';

export function OpenModeNotice() {
  if (useCaller().auth_mode !== 'open') return null;
  return (
    <Notice tone="accent">
      <p>
        This catalog has no sign-in, so everyone is an admin. What you set up here applies once{' '}
        <code>auth.mode</code> is <code>token</code>.
      </p>
    </Notice>
  );
}
