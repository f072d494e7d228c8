import { useEffect, useState } from 'react';
import { useFolders } from '../browse/use-folders.ts';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { Select } from '../components/forms/select.tsx';
import { TextField } from '../components/forms/text-field.tsx';
import { IconButton } from '../components/icon-button.tsx';
import { fromLocalInput, toLocalInput } from '../lib/format.ts';
import { useUrlState } from '../lib/use-url-state.ts';
import { type Choice, daysAgo } from './choice.ts';

const BETWEEN = 'between';

export function ChangeFilters({ choice }: { choice: Choice }) {
  const [parameters, update] = useUrlState();
  const services = useFolders('').data?.map(({ name }) => name) ?? [];
  const days = [...new Set([1, 7, 14, 30, 90, Number(choice.days || 1)])].sort((a, b) => a - b);
  const periods = [
    ...days.map((count) => ({
      value: String(count),
      label: `Last ${count === 1 ? '24 hours' : `${count} days`}`,
    })),
    { value: BETWEEN, label: 'Between two times' },
  ];
  const choosePeriod = (period: string) =>
    update(
      period === BETWEEN
        ? { days: '', from: daysAgo(Number(choice.days)) }
        : { days: period, from: '', to: '' },
    );

  return (
    <>
      <div className="flow change-filters">
        {!choice.changeset && (
          <Select
            aria-label="Period"
            options={periods}
            value={choice.days || BETWEEN}
            onChange={choosePeriod}
          />
        )}
        <Select
          aria-label="Filter by service"
          className={choice.service && 'chosen'}
          none="Any service"
          options={services}
          value={choice.service}
          onChange={(service) => update({ service })}
        />
        {!choice.changeset && <ActorInput actor={choice.actor} onChange={(actor) => update({ actor })} />}
        {choice.origin && (
          <span className="badge accent">
            From {choice.origin}
            <IconButton icon="close" label="From any origin" onClick={() => update({ origin: '' })} />
          </span>
        )}
        <Checkbox
          label="Breaking only"
          checked={parameters.has('breaking')}
          onChange={(on) => update({ breaking: on ? 'true' : '' })}
        />
      </div>
      {!choice.changeset && !choice.days && (
        <div className="pair change-times">
          <TimeInput
            label="From"
            time={choice.from}
            onChange={(from) => update({ from }, { replace: true })}
          />
          <TimeInput label="To" time={choice.to} onChange={(to) => update({ to }, { replace: true })} />
        </div>
      )}
    </>
  );
}

/** Applies on Enter or on leaving it, since part of a name matches no one. */
function ActorInput({ actor, onChange }: { actor: string; onChange: (actor: string) => void }) {
  const [typed, setTyped] = useState(actor);
  useEffect(() => setTyped(actor), [actor]);
  const apply = () => typed.trim() !== actor && onChange(typed.trim());
  return (
    <input
      className={`input ${actor && 'chosen'}`}
      aria-label="Changed by"
      placeholder="Changed by anyone"
      value={typed}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={apply}
      onKeyDown={({ key }) => key === 'Enter' && apply()}
    />
  );
}

/** Keeps what is half typed, which is no time yet. */
function TimeInput({
  label,
  time,
  onChange,
}: {
  label: string;
  time: string;
  onChange: (time: string) => void;
}) {
  const [typed, setTyped] = useState(toLocalInput(time));
  useEffect(() => setTyped(toLocalInput(time)), [time]);
  return (
    <TextField
      label={label}
      type="datetime-local"
      step={1}
      value={typed}
      onBlur={() => typed === '' && onChange('')}
      onChange={(text) => {
        setTyped(text);
        if (text) onChange(fromLocalInput(text));
      }}
    />
  );
}
