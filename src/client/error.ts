import type { ErrorDetail } from '../platform/errors.ts';

interface Facts {
  status?: number;
  code?: number;
  details?: ErrorDetail[];
  requestId?: string;
  retryAfterMs?: number;
  cause?: unknown;
}

const UNKNOWN = 2;

/** Any failure of a call, except one that the caller's own signal ended. */
export class CairnError extends Error {
  override readonly name = 'CairnError';
  /** The HTTP status, or 0 if there was no reply. */
  readonly status: number;
  /** The gRPC status number. */
  readonly code: number;
  readonly details: ErrorDetail[];
  /** Finds the request in the server's log. */
  readonly requestId: string;
  /** How long the server asked the caller to wait. */
  readonly retryAfterMs: number | undefined;

  constructor(message: string, facts: Facts = {}) {
    super(message, facts);
    this.status = facts.status ?? 0;
    this.code = facts.code ?? UNKNOWN;
    this.details = facts.details ?? [];
    this.requestId = facts.requestId ?? '';
    this.retryAfterMs = facts.retryAfterMs;
  }
}
