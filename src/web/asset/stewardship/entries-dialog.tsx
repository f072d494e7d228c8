import { useMutation } from '@tanstack/react-query';
import { useId, useRef, useState } from 'react';
import { Dialog } from '../../components/dialog.tsx';
import { Form } from '../../components/forms/form.tsx';
import { Icon } from '../../components/icon.tsx';
import { IconButton } from '../../components/icon-button.tsx';
import { type Edit, type Entry, toEdit } from './edits.ts';
import './stewardship.css';

interface Props {
  title: string;
  /** What one row is, and the headings of its two fields. */
  words: { row: string; name: string; value: string };
  hint: string;
  entries: Entry[];
  suggestions?: string[];
  /** Makes two spellings of one name equal. */
  fold?: (name: string) => string;
  onSave: (edit: Edit) => Promise<void>;
  onClose: () => void;
}

/** Edits a list of names with a value each. */
export function EntriesDialog({
  title,
  words,
  hint,
  entries,
  suggestions,
  fold = String,
  onSave,
  onClose,
}: Props) {
  const [original] = useState(entries);
  const [rows, setRows] = useState(() =>
    (entries.length > 0 ? entries : [['', '']]).map(([name = '', value = ''], id) => ({ id, name, value })),
  );
  const nextId = useRef(rows.length);
  const addButton = useRef<HTMLButtonElement>(null);
  const listId = useId();
  const save = useMutation({
    async mutationFn() {
      // A name that the catalog already has keeps its spaces.
      const tidy = (name: string) => (original.some(([old]) => old === name) ? name : name.trim());
      const filled = rows.filter(({ name, value }) => name.trim() || value);
      const [, twice] =
        [...Map.groupBy(filled, ({ name }) => fold(tidy(name))).values()].find(({ length }) => length > 1) ??
        [];
      if (twice) throw new Error(`"${twice.name}" is listed twice.`);
      await onSave(
        toEdit(
          original,
          filled.map(({ name, value }) => [tidy(name), value]),
        ),
      );
    },
    onSuccess: onClose,
  });
  const change = (id: number, fields: object) =>
    setRows(rows.map((row) => (row.id === id ? { ...row, ...fields } : row)));

  function remove(id: number) {
    setRows(rows.filter((row) => row.id !== id));
    addButton.current?.focus();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <Form submit="Save" state={save} onSubmit={save.mutate} onCancel={onClose}>
        <div className="entries">
          {rows.length > 0 && (
            <div aria-hidden="true">
              <span>{words.name}</span>
              <span>{words.value}</span>
            </div>
          )}
          {rows.map(({ id, name, value }, index) => (
            <div key={id}>
              <input
                className="input"
                aria-label={`${words.name} ${index + 1}`}
                list={listId}
                required={value !== ''}
                pattern={value ? '.*\\S.*' : undefined}
                ref={id >= original.length ? takeFocus : undefined}
                value={name}
                onChange={({ target }) => change(id, { name: target.value })}
              />
              <input
                className="input"
                aria-label={`${words.value} ${index + 1}`}
                value={value}
                onChange={({ target }) => change(id, { value: target.value })}
              />
              <IconButton icon="trash" label={`Remove ${name || 'this row'}`} onClick={() => remove(id)} />
            </div>
          ))}
          <datalist id={listId}>
            {suggestions?.map((value) => (
              <option key={value} value={value} />
            ))}
          </datalist>
          <button
            type="button"
            ref={addButton}
            className="button quiet"
            onClick={() => setRows([...rows, { id: nextId.current++, name: '', value: '' }])}
          >
            <Icon name="plus" />
            Add {words.row}
          </button>
        </div>
        <p className="muted small">{hint}</p>
      </Form>
    </Dialog>
  );
}

const takeFocus = (input: HTMLInputElement | null) => input?.focus();
