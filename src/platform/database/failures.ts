import pg from 'pg';
import { ApiError, unavailable } from '../errors.ts';

const UNREACHABLE = 'the database is not answering; try again shortly';
const RETRYABLE = ['40001', '40P01']; // serialization failure, deadlock

export const unreachable = (cause: unknown) => unavailable(UNREACHABLE, cause);

/** The one place where a failure of the driver, or a SQLSTATE, gets its meaning. */
export function translateFailure(error: unknown): Error {
  // Without a SQLSTATE it is the connection that failed: closed, reset or timed out.
  if (!(error instanceof pg.DatabaseError)) return unreachable(error);
  const state = error.code ?? '';
  if (state === '57014')
    return unavailable('the query ran past database.statement_timeout; narrow it', error);
  if (RETRYABLE.includes(state)) return unavailable('the change collided with another; try again', error);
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
