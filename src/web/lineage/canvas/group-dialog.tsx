import { useState } from 'react';
import { Dialog } from '../../components/dialog.tsx';
import { FilterInput } from '../../components/forms/filter-input.tsx';
import { ShowMore } from '../../components/states/show-more.tsx';
import { TypeIcon } from '../../components/values/type-icon.tsx';
import { includesText } from '../../lib/format.ts';
import { useFirst } from '../../lib/use-first.ts';
import { useUrlState } from '../../lib/use-url-state.ts';
import type { GraphNode } from '../graph/graph.ts';

interface Props {
  title: string;
  members: GraphNode[];
  onClose: () => void;
}

export function GroupDialog({ title, members, onClose }: Props) {
  const [parameters, update] = useUrlState();
  const [sought, setSought] = useState('');
  const list = useFirst(
    members.filter(({ name, urn }) => includesText(`${name} ${urn}`, sought)),
    50,
  );

  function show(key: string) {
    update({ show: [...parameters.getAll('show'), key] });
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
            <span className="clip">{name}</span>
            <span className="muted small clip push">{service}</span>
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
