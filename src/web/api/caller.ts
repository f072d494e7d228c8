import { createContext, use } from 'react';
import type { Asset, Self } from '../../client/index.ts';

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

/** An edit would revive a deleted asset, so it is restored first. */
export const useMayEdit = (asset: Asset) => useMayWrite(asset) && !asset.is_deleted;

export const callerName = ({ title, actor }: Self) => title || actor;
