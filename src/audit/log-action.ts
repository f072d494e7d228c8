import type { WriteContext } from './journal.ts';

/** Lets a program that embeds Cairn record its own actions. */
export type AuditLog = Record<string, never>;

export const createAuditLog = (_context: WriteContext): AuditLog => ({});
