import { Panel, useReactFlow, useReactFlowStoreApi } from '@xyflow/react';
import { useEffect, useEffectEvent } from 'react';
import { IconButton } from '../../components/icon-button.tsx';
import { frame, type Placed } from '../layout/frame.ts';

/** Keeps the root, and whatever has the focus, in sight. */
export function Camera({ boxes, root }: { boxes: Placed[]; root: string }) {
  const flow = useReactFlow();
  const { optionsStore } = useReactFlowStoreApi();
  const { viewportInitialized } = flow;

  const look = useEffectEvent((at: string, zoom?: number) => {
    const canvas = optionsStore.getState().domNode;
    if (canvas)
      void flow.setViewport(
        frame(boxes, at, { width: canvas.clientWidth, height: canvas.clientHeight }, zoom),
      );
  });

  useEffect(() => {
    if (viewportInitialized) look(boxOf(document.activeElement) ?? root);
  }, [viewportInitialized, boxes, root]);

  useEffect(() => {
    function followKeyboard({ target }: FocusEvent) {
      const id = target instanceof Element && target.matches(':focus-visible') && boxOf(target);
      if (id) look(id, flow.getZoom());
    }
    addEventListener('focusin', followKeyboard);
    return () => removeEventListener('focusin', followKeyboard);
  }, [flow]);

  return (
    <Panel position="top-right" className="camera">
      <IconButton icon="plus" label="Zoom in" onClick={() => flow.zoomIn()} />
      <IconButton icon="minus" label="Zoom out" onClick={() => flow.zoomOut()} />
      <IconButton icon="fit" label="Fit the whole graph" onClick={() => flow.fitView({ maxZoom: 1 })} />
    </Panel>
  );
}

const boxOf = (element: Element | null) => element?.closest<HTMLElement>('.react-flow__node')?.dataset.id;
