import { Handle, type NodeProps, Position } from '@xyflow/react';
import { Link } from 'wouter';
import { useAsOf } from '../../api/past.ts';
import { Icon } from '../../components/icon.tsx';
import { statusTone } from '../../components/values/status-badge.tsx';
import { TypeIcon } from '../../components/values/type-icon.tsx';
import { ownName } from '../../lib/names.ts';
import { assetPath } from '../../lib/paths.ts';
import { type AssetBox, NARROW_WIDTH } from '../layout/drawing.ts';
import { ColumnRows, Lines } from './column-rows.tsx';
import { useGraphState } from './context.ts';
import { ExpandButton } from './expand-button.tsx';

export function AssetNode({ data, width = 0 }: NodeProps<AssetBox>) {
  const { node, isRoot, isOpen, nameLines, place, headHeight, hidden } = data;
  const as_of = useAsOf();
  const state = useGraphState();
  const name = ownName(node);
  const classes = ['box', isRoot && 'root', !node.id && 'unknown', width <= NARROW_WIDTH && 'narrow'];

  return (
    <div className={classes.filter(Boolean).join(' ')}>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <div className="box-head" style={{ height: headHeight }} title={node.urn}>
        <ExpandButton node={node} direction="upstream" hidden={hidden.upstream} />
        <TypeIcon type={node.type} />
        <div className="box-title">
          <strong className="box-name">
            {node.id ? (
              <Link href={assetPath(node.id, '', { as_of })} aria-label={name}>
                <Lines lines={nameLines} />
              </Link>
            ) : (
              <Lines lines={nameLines} />
            )}
          </strong>
          <span className="row muted">
            <span className="clip">{place}</span>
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
        <button
          type="button"
          className="box-toggle nopan"
          aria-label={`Columns of ${name}`}
          title={isOpen ? 'Hide the columns' : 'Show the columns'}
          aria-expanded={isOpen}
          onClick={() => state.set(isOpen ? ['open', 'all'] : ['open'], node.key, !isOpen)}
        >
          <Icon name="chevron" />
        </button>
        <ExpandButton node={node} direction="downstream" hidden={hidden.downstream} />
      </div>
      <ColumnRows {...data} />
      <Handle type="source" position={Position.Right} isConnectable={false} />
    </div>
  );
}
