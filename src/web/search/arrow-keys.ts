import type { KeyboardEvent } from 'react';

const STEPS = new Map([
  ['ArrowDown', 1],
  ['ArrowUp', -1],
]);

/** Up and down move between the elements inside that are marked `data-stop`. */
export function moveFocusByArrows(event: KeyboardEvent<HTMLElement>): void {
  const step = STEPS.get(event.key);
  if (!step || event.nativeEvent.isComposing) return;
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('[data-stop]')];
  const index = stops.indexOf(event.target as HTMLElement);
  if (index < 0) return;
  event.preventDefault();
  stops[index + step]?.focus();
}
