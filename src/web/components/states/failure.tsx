import { CairnError } from '../../../client/index.ts';
import { Notice } from './notice.tsx';

export function Failure({ error, onRetry }: { error: Error | null; onRetry?: () => void }) {
  if (!error) return null;
  const mayPass = !(error instanceof CairnError) || error.status < 400 || error.status >= 429;
  return (
    <Notice tone="bad" role="alert">
      <p className="sentence">{error.message}</p>
      {onRetry && mayPass && (
        <p>
          <button type="button" className="button" onClick={onRetry}>
            Try again
          </button>
        </p>
      )}
    </Notice>
  );
}
