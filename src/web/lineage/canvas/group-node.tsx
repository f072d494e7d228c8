import { Handle, type NodeProps, Position } from '@xyflow/react';
import { useState } from 'react';
import { createPortal } from 'react-dom';
import { formatCount } from '../../lib/format.ts';
import type { GroupBox } from '../layout/drawing.ts';
import { GroupDialog } from './group-dialog.tsx';

export function GroupNode({ data: { group } }: NodeProps<GroupBox>) {
  const [isOpen, setOpen] = useState(false);
  const title = `${formatCount(group.members.length)} more ${group.direction}`;
  return (
    <>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <button type="button" className="box crowd nopan" onClick={() => setOpen(true)}>
        <strong>{title}</strong>
        <span className="muted">Choose which to show</span>
      </button>
      <Handle type="source" position={Position.Right} isConnectable={false} />
      {/* Outside the canvas, which would take its scrolling for zooming. */}
      {isOpen &&
        createPortal(
          <GroupDialog title={title} members={group.members} onClose={() => setOpen(false)} />,
          document.body,
        )}
    </>
  );
}
