/** What a program that embeds Cairn adds to the audit trail. */
export type AuditHooks = Record<string, never>;

export const noAuditHooks = (): AuditHooks => ({});
