import { useState } from 'react';
import { callerName, useCaller } from '../api/caller.ts';
import { Person } from '../components/values/person.tsx';
import { AccountDialog } from './account-dialog.tsx';

export function Account() {
  const name = callerName(useCaller());
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className="button quiet account"
        aria-label={`Account: ${name}`}
        onClick={() => setOpen(true)}
      >
        <Person name={name} />
      </button>
      {isOpen && <AccountDialog onClose={() => setOpen(false)} />}
    </>
  );
}
