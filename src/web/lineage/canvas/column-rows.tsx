import { use, useEffect } from 'react';
import { Link } from 'wouter';
import { useAsOf } from '../../api/past.ts';
import { showColumnName } from '../../lib/columns.ts';
import { plural } from '../../lib/format.ts';
import { ownName } from '../../lib/names.ts';
import { assetPath } from '../../lib/paths.ts';
import type { AssetBox } from '../layout/drawing.ts';
import { PointContext, useGraphState } from './context.ts';

/** Pressing a column traces it, from its own asset: the graph that was fetched is complete only for the root. */
export function ColumnRows({ node, rows, moreRows, isOpen }: AssetBox['data']) {
  const as_of = useAsOf();
  const point = use(PointContext);
  const state = useGraphState();
  const leave = () => point(undefined);
  // A row that goes from under the mouse sends no event.
  useEffect(() => () => point(undefined), [point, rows]);

  return (
    <>
      {rows.map(({ name, lines, height, isTraced }) => {
        const enter = () => point({ node: node.key, column: name });
        const props = {
          className: isTraced ? 'box-row traced' : 'box-row',
          style: { height },
          onPointerEnter: enter,
          onPointerLeave: leave,
          children: <Lines lines={lines} />,
        };
        if (!node.id) return <div key={name} {...props} />;
        return (
          <Link
            key={name}
            {...props}
            href={assetPath(node.id, 'lineage', { column: name, as_of })}
            aria-label={`Trace ${showColumnName(name, node.type)} of ${ownName(node)}`}
            onFocus={enter}
            onBlur={leave}
          />
        );
      })}
      {isOpen && rows.length === 0 && <p className="box-more">No columns are known</p>}
      {moreRows > 0 && (
        <button
          type="button"
          className="box-more nopan"
          disabled={isOpen && state.has('all', node.key)}
          onClick={({ currentTarget }) => {
            // The button is about to go, and the camera follows the focus.
            currentTarget.parentElement
              ?.querySelector<HTMLElement>('.box-toggle')
              ?.focus({ preventScroll: true });
            state.set(['open', 'all'], node.key, true);
          }}
        >
          {isOpen ? plural(moreRows, 'more column') : 'More columns'}
        </button>
      )}
    </>
  );
}

export function Lines({ lines }: { lines: string[] }) {
  return lines.map((line, index) => (
    <span key={index} className="box-line">
      {line}
    </span>
  ));
}
