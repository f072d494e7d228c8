import { createContext, use } from 'react';
import { useUrlState } from '../../lib/use-url-state.ts';

/** The column under the mouse or the focus. Its lines stand out from the rest. */
export type Pointed = { node: string; column: string } | undefined;

export const PointedContext = createContext<Pointed>(undefined);
export const PointContext = createContext<(pointed: Pointed) => void>(() => {});
/** The number of steps that are drawn, which the page may have chosen. */
export const DepthContext = createContext(0);

/** Changes the graph from inside. The depth is kept, or the page might choose another and lose the box in hand. */
export function useGraphState() {
  const [parameters, update] = useUrlState();
  const depth = String(use(DepthContext));
  const has = (name: string, value: string) => parameters.getAll(name).includes(value);
  return {
    has,
    /** Adds the value to each of these lists in the address, or takes it out. */
    set(names: string[], value: string, isIn: boolean) {
      const lists = names.map((name) => [
        name,
        [...parameters.getAll(name).filter((other) => other !== value), isIn ? value : ''],
      ]);
      update({ ...Object.fromEntries(lists), depth });
    },
  };
}
