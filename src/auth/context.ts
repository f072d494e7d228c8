import type { WriteContext } from '../audit/journal.ts';
import type { Directory } from './accounts/directory.ts';
import type { Networks } from './callers/addresses.ts';

export interface AccessContext extends WriteContext {
  directory: Directory;
  proxies: Networks;
}
