import { Handle, type NodeProps, Position } from '@xyflow/react';
import { Link } from 'wouter';
import { statusTone } from '../../components/values/status-badge.tsx';
import { TypeIcon } from '../../components/values/type-icon.tsx';
import { assetPath } from '../../lib/paths.ts';
import type { AssetBox } from '../layout/drawing.ts';
import { ExpandButton } from './expand-button.tsx';

const FITTING_LENGTH = 20;

/** Qualified names differ at their end, so one that is too long loses its start. */
function shorten(name: string): string {
  if (name.length <= FITTING_LENGTH || /\s/.test(name)) return name;
  const start = Math.max(name.lastIndexOf('.', name.length - 2), name.lastIndexOf('/', name.length - 2)) + 1;
  return start > 0 ? `…${name.slice(start)}` : name;
}

export function AssetNode({ data: { node, isRoot, isAside, lines, hidden } }: NodeProps<AssetBox>) {
  const name = shorten(node.name);
  const classes = ['box', isRoot && 'root', isAside && 'aside', !node.id && 'unknown'];
  return (
    <div className={classes.filter(Boolean).join(' ')} title={node.urn}>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <ExpandButton node={node} direction="upstream" hidden={hidden.upstream} />
      <div className="box-head">
        <TypeIcon type={node.type} />
        <strong className="clip">{node.id ? <Link href={assetPath(node.id)}>{name}</Link> : name}</strong>
        <span className="row muted">
          <span className="clip">{node.id ? `${node.service} ${node.type}` : 'Not in the catalog'}</span>
          {node.status && (
            <span
              className={`status ${statusTone(node.status)}`}
              role="img"
              aria-label={`Latest probe: ${node.status}`}
              title={node.status}
            />
          )}
        </span>
      </div>
      {lines.map((line) => (
        <code key={line} className="clip">
          {line}
        </code>
      ))}
      <ExpandButton node={node} direction="downstream" hidden={hidden.downstream} />
      <Handle type="source" position={Position.Right} isConnectable={false} />
    </div>
  );
}
