export type { AuditHooks } from '../audit/hooks.ts';
