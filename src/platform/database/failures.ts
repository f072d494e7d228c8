import pg from 'pg';
import { ApiError, unavailable } from '../errors.ts';

const UNREACHABLE = 'the database is not answering; try again shortly';
const POOLED =
  'the database is behind a pooler that loses named statements; set database.prepared_statements to false';
/** Raised by the SQL function require_schema_version. */
const OTHER_SCHEMA = '57V01';
const RETRYABLE = ['40001', '40P01']; // serialization failure, deadlock

export const unreachable = (cause: unknown) => unavailable(UNREACHABLE, cause);

export const isUnreachable = (error: unknown) => error instanceof ApiError && error.message === UNREACHABLE;

/** What the driver or PostgreSQL said, for the log. */
export function reasonOf(error: Error): string {
  const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
  return message || code || error.message;
}

/** The one place where a failure of the driver, or a SQLSTATE, gets its meaning. */
export function translateFailure(error: unknown): Error {
  // Without a SQLSTATE it is the connection that failed: closed, reset or timed out.
  if (!(error instanceof pg.DatabaseError)) return unreachable(error);
  const state = error.code ?? '';
  if (state === '57014')
    return unavailable('the query ran past database.statement_timeout; narrow it', error);
  if (RETRYABLE.includes(state)) return unavailable('the change collided with another; try again', error);
  if (state === OTHER_SCHEMA) return unavailable(error.message, error);
  // A named statement is missing or there twice: a pooler that did not show itself has swapped sessions.
  if (state === '26000' || state === '42P05') return unavailable(POOLED, error);
  // Connection, resources, operator intervention, system error, and a primary that became a standby.
  if (/^(08|53|57|58|25006|25P03)/.test(state)) return unreachable(error);
  // A row's owner was found, and then erased by someone else before the row was written.
  if (state === '23503')
    return new ApiError(409, 'what this refers to was deleted meanwhile', [], { cause: error });
  // A value that passed validation and that PostgreSQL still cannot hold.
  if (/^(22|54)/.test(state)) {
    return new ApiError(400, `the database refused a value: ${error.message}`, [], { cause: error });
  }
  return error;
}

/** Whether running the same transaction again may succeed. */
export function isCollision(error: unknown): boolean {
  const cause = error instanceof ApiError ? error.cause : undefined;
  return cause instanceof pg.DatabaseError && RETRYABLE.includes(cause.code ?? '');
}

export function violates(error: unknown, constraint: string): boolean {
  const cause = error instanceof ApiError ? error.cause : error;
  return cause instanceof pg.DatabaseError && cause.constraint === constraint;
}
