import { Icon } from '../components/icon.tsx';
import { fullTime } from '../lib/format.ts';
import { useUrlState } from '../lib/use-url-state.ts';

interface Props {
  asOf: string;
  /** Of that time, if the asset had one. */
  version?: string;
  /** False for a view that only knows the present. */
  isFollowed: boolean;
}

export function PastBanner({ asOf, version, isFollowed }: Props) {
  const [, update] = useUrlState();
  return (
    <section className="past-banner" aria-label="Viewing the past">
      <div className="page">
        <Icon name="clock" />
        <p role="status" className="wrap">
          <strong>As it was on {fullTime(asOf)}</strong>
          {version && `, at version ${version}`}.{' '}
          {isFollowed ? 'The past cannot be edited.' : 'This tab has no past: below is the present.'}
        </p>
        <button type="button" className="button" onClick={() => update({ as_of: '' })}>
          Back to now
        </button>
      </div>
    </section>
  );
}
