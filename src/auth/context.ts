import type { WriteContext } from '../audit/journal.ts';
import type { Networks } from './addresses.ts';
import type { Directory } from './directory.ts';

export interface AccessContext extends WriteContext {
  directory: Directory;
  proxies: Networks;
}
