import { Panel, useReactFlow, useReactFlowStoreApi } from '@xyflow/react';
import { useEffect, useEffectEvent } from 'react';
import { IconButton } from '../../components/icon-button.tsx';
import { fittingZoom, frame, type Placed, READABLE_ZOOM } from '../layout/frame.ts';

/** Opens on the whole graph. Once the reader works on a box or opens one, it keeps that box in sight and readable. */
export function Camera({ boxes, subject }: { boxes: Placed[]; subject?: string }) {
  const flow = useReactFlow();
  const { optionsStore } = useReactFlowStoreApi();
  const { viewportInitialized } = flow;

  function look(at?: string) {
    const element = optionsStore.getState().domNode;
    if (!element) return;
    const canvas = { width: element.clientWidth, height: element.clientHeight };
    const least = at ? READABLE_ZOOM : 0;
    void flow.setViewport(frame(boxes, canvas, Math.max(least, fittingZoom(boxes, canvas)), at));
  }

  // The same graph, fetched again when the reader comes back to the tab, must not undo their panning.
  const shape = JSON.stringify(boxes.map(({ id, position, height }) => [id, position, height]));
  const lookAgain = useEffectEvent(() => look(boxOf(document.activeElement) ?? subject));
  useEffect(() => {
    const element = optionsStore.getState().domNode;
    if (!viewportInitialized || !element) return;
    // It also reports the size that the canvas has at the start.
    const observer = new ResizeObserver(() => lookAgain());
    observer.observe(element);
    return () => observer.disconnect();
  }, [viewportInitialized, optionsStore, shape]);

  const followKeyboard = useEffectEvent(({ target }: FocusEvent) => {
    const canvas = optionsStore.getState().domNode?.getBoundingClientRect();
    if (!canvas || !(target instanceof Element) || !target.matches(':focus-visible') || !boxOf(target))
      return;
    const { top, bottom, left, right } = target.getBoundingClientRect();
    if (top >= canvas.top && bottom <= canvas.bottom && left >= canvas.left && right <= canvas.right) return;
    const { x, y, zoom } = flow.getViewport();
    const toCentre = { x: canvas.left + canvas.width / 2 - left, y: canvas.top + canvas.height / 2 - top };
    void flow.setViewport({ x: x + toCentre.x, y: y + toCentre.y, zoom });
  });
  useEffect(() => {
    const listener = (event: FocusEvent) => followKeyboard(event);
    addEventListener('focusin', listener);
    return () => removeEventListener('focusin', listener);
  }, []);

  return (
    <Panel position="top-right" className="camera">
      <IconButton icon="plus" label="Zoom in" onClick={() => flow.zoomIn()} />
      <IconButton icon="minus" label="Zoom out" onClick={() => flow.zoomOut()} />
      <IconButton icon="fit" label="Fit the whole graph" onClick={() => look()} />
    </Panel>
  );
}

const boxOf = (element: Element | null) => element?.closest<HTMLElement>('.react-flow__node')?.dataset.id;
