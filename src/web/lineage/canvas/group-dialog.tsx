import { useState } from 'react';
import { Dialog } from '../../components/dialog.tsx';
import { FilterInput } from '../../components/forms/filter-input.tsx';
import { ShowMore } from '../../components/states/show-more.tsx';
import { Name } from '../../components/values/name.tsx';
import { TypeIcon } from '../../components/values/type-icon.tsx';
import { includesText } from '../../lib/format.ts';
import { splitName } from '../../lib/names.ts';
import { useFirst } from '../../lib/use-first.ts';
import type { GraphNode } from '../graph/graph.ts';
import { useGraphState } from './context.ts';

interface Props {
  title: string;
  members: GraphNode[];
  onClose: () => void;
}

export function GroupDialog({ title, members, onClose }: Props) {
  const state = useGraphState();
  const [sought, setSought] = useState('');
  const list = useFirst(
    members.filter(({ name, urn }) => includesText(`${name} ${urn}`, sought)),
    50,
  );

  function show(key: string) {
    state.set(['show'], key, true);
    onClose();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <FilterInput label="Filter by name" value={sought} onChange={setSought} />
      <div className="members">
        {list.items.length === 0 && <p className="muted">Nothing matches.</p>}
        {list.items.map(({ key, type, name, service, urn }) => (
          <button key={key} type="button" className="row" title={urn} onClick={() => show(key)}>
            <TypeIcon type={type} />
            <span className="wrap">
              <Name text={splitName({ name, type }).own} />
            </span>
            <span className="muted small clip push">{splitName({ name, type }).path.at(-1) ?? service}</span>
          </button>
        ))}
        <ShowMore list={list} />
      </div>
      <div className="actions">
        <button type="button" className="button" onClick={onClose}>
          Close
        </button>
      </div>
    </Dialog>
  );
}
