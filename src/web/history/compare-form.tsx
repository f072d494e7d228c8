import { Icon } from '../components/icon.tsx';
import { useUrlState } from '../lib/use-url-state.ts';

const VERSION = { className: 'input', pattern: '0\\.\\d+', title: 'A version, such as 0.2', required: true };

/** Typed and not picked, because an asset may have thousands of versions. */
export function CompareForm({ from, to }: { from: string; to: string }) {
  const [, update] = useUrlState();
  return (
    <form
      className="row compare"
      onSubmit={(event) => {
        event.preventDefault();
        const form = new FormData(event.currentTarget);
        update({ from: String(form.get('from')), to: String(form.get('to')) });
      }}
    >
      <input {...VERSION} name="from" aria-label="From version" defaultValue={from || to} />
      <Icon name="arrow" />
      <input {...VERSION} name="to" aria-label="To version" defaultValue={to} />
      <button type="submit" className="button">
        Compare
      </button>
    </form>
  );
}
