import { useUrlState } from '../../lib/use-url-state.ts';
import { Select } from './select.tsx';

export function ColumnPicker({ label, none, names }: { label: string; none: string; names: string[] }) {
  const [parameters, update] = useUrlState();
  const chosen = parameters.get('column') ?? '';
  if (names.length === 0 && !chosen) return null;
  return (
    <span className="column-picker">
      <Select
        aria-label={label}
        className={chosen && 'chosen'}
        none={none}
        options={names}
        value={chosen}
        onChange={(column) => update({ column })}
      />
    </span>
  );
}
