import { createContext, use } from 'react';
import type { Asset, Self } from '../../client/index.ts';
import { useAsOf } from './past.ts';

export const CallerContext = createContext<Self | undefined>(undefined);

export function useCaller(): Self {
  const caller = use(CallerContext);
  if (!caller) throw new Error('this view needs a caller');
  return caller;
}

/** Decides only what is offered. The server decides what is allowed. */
export function useMayWrite({ service }: Pick<Asset, 'service'>): boolean {
  const { role, services } = useCaller();
  return ['writer', 'admin'].includes(role) && (services.length === 0 || services.includes(service));
}

/** The past cannot be edited. An edit would revive a deleted asset, so that is restored first. */
export function useMayEdit(asset: Asset): boolean {
  const asOf = useAsOf();
  return useMayWrite(asset) && !asset.is_deleted && !asOf;
}

export const callerName = ({ title, actor }: Self) => title || actor;
