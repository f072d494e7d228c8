import { useState } from 'react';
import { Checkbox } from '../components/forms/checkbox.tsx';
import { Icon } from '../components/icon.tsx';
import { formatCount } from '../lib/format.ts';
import { AssignDialog } from './assign-dialog.tsx';
import { TagAllDialog } from './tag-all-dialog.tsx';
import type { Selection } from './use-selection.ts';
import './bulk.css';

export function BulkBar({ selection: { writable, chosen, set } }: { selection: Selection }) {
  // The dialog outlives the selection: a new owner can take every asset out of a filtered list.
  const [task, setTask] = useState<'tag' | 'assign'>();
  const close = () => setTask(undefined);
  return (
    <>
      {writable.length > 0 && (
        <div className={`bulk-bar flow ${chosen.length > 0 ? 'active' : ''}`}>
          <Checkbox
            label={`Select all ${formatCount(writable.length)} shown`}
            checked={chosen.length === writable.length}
            onChange={(isOn) => set(writable, isOn)}
          />
          {chosen.length > 0 && (
            <div className="flow push">
              <strong className="small wide-only">{formatCount(chosen.length)} selected</strong>
              <button type="button" className="button" onClick={() => setTask('tag')}>
                <Icon name="tag" />
                Tag
              </button>
              <button type="button" className="button" onClick={() => setTask('assign')}>
                <Icon name="person" />
                Assign an owner
              </button>
            </div>
          )}
        </div>
      )}
      {task === 'tag' && <TagAllDialog assets={chosen} onClose={close} />}
      {task === 'assign' && <AssignDialog assets={chosen} onClose={close} />}
    </>
  );
}
