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
export function mayWrite({ role, services }: Self, { service }: Pick<Asset, 'service'>): boolean {
  return ['writer', 'admin'].includes(role) && (services.length === 0 || services.includes(service));
}

export const useMayWrite = (asset: Pick<Asset, 'service'>) => mayWrite(useCaller(), asset);

/** The past cannot be edited. An edit would revive a deleted asset, so that is restored first. */
export function useMayEdit(asset: Asset): boolean {
  const asOf = useAsOf();
  return useMayWrite(asset) && !asset.is_deleted && !asOf;
}

export const callerName = ({ title, actor }: Self) => title || actor;

/** How an asset's owners would name the caller. Empty for someone who has not said who they are. */
export const ownerName = ({ actor, email, uuid }: Self) =>
  actor === 'anonymous' ? '' : email.toLowerCase() || uuid;
