import { useState } from 'react';
import { Dialog } from '../components/dialog.tsx';
import { Form } from '../components/forms/form.tsx';
import { TextField } from '../components/forms/text-field.tsx';
import { Icon } from '../components/icon.tsx';
import { fromLocalInput, toLocalInput } from '../lib/format.ts';
import { useUrlState } from '../lib/use-url-state.ts';

const DAY_MS = 86_400_000;
const SHORTCUTS = { 'A day ago': 1, 'A week ago': 7, '30 days ago': 30 };
const daysAgo = (days: number) => new Date(Date.now() - days * DAY_MS).toISOString();

export function PastButton() {
  const [parameters, update] = useUrlState();
  const [draft, setDraft] = useState<string>();
  const close = () => setDraft(undefined);

  function goTo(time: string) {
    update({ as_of: time });
    close();
  }

  return (
    <>
      <button
        type="button"
        className="button"
        aria-label="View as of a past time"
        onClick={() => setDraft(toLocalInput(parameters.get('as_of') ?? daysAgo(0)))}
      >
        <Icon name="clock" />
        <span className="wide-only">View as of</span>
      </button>
      {draft !== undefined && (
        <Dialog title="View this asset at a past time" onClose={close}>
          <Form submit="View" onSubmit={() => goTo(fromLocalInput(draft))} onCancel={close}>
            <TextField
              label="Date and time"
              hint="In your time zone. Its columns, SQL, owners, tags and lineage are shown as the catalog had them."
              type="datetime-local"
              step={1}
              required
              value={draft}
              onChange={setDraft}
            />
            <div className="flow">
              {Object.entries(SHORTCUTS).map(([label, days]) => (
                <button key={label} type="button" className="button" onClick={() => goTo(daysAgo(days))}>
                  {label}
                </button>
              ))}
            </div>
          </Form>
        </Dialog>
      )}
    </>
  );
}
