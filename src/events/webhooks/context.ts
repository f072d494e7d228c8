import type { WriteContext } from '../../audit/journal.ts';
import type { Vault } from './vault.ts';

export interface WebhookContext extends WriteContext {
  vault: Vault;
}
