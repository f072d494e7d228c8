export interface ErrorDetail {
  path: string;
  message: string;
}

export interface ErrorBody {
  code: number;
  message: string;
  details: ErrorDetail[];
}

/** Compass is a gRPC gateway, so its clients expect gRPC status numbers in `code`. */
const GRPC_CODES: Record<number, number> = {
  401: 16,
  403: 7,
  404: 5,
  408: 4,
  409: 6,
  410: 11,
  412: 9,
  413: 8,
  429: 8,
  431: 8,
  500: 13,
  503: 14,
};
const INVALID_ARGUMENT = 3;

/** A refusal whose message is written for the caller. Any other error is a bug and becomes a 500. */
export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    readonly status: number,
    message: string,
    readonly details: ErrorDetail[] = [],
    readonly options: { cause?: unknown; headers?: Record<string, string> } = {},
  ) {
    super(message, options);
  }

  toJSON(): ErrorBody {
    return {
      code: GRPC_CODES[this.status] ?? INVALID_ARGUMENT,
      message: this.message,
      details: this.details,
    };
  }
}

/** A mistake in how Cairn was set up. Its message says what to do, so it is shown without a stack. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}

const PROBLEMS_IN_MESSAGE = 10;
const PROBLEMS_IN_DETAILS = 100;

/** A 400 that reports several problems at once. */
export function invalidFields(problems: ErrorDetail[]): ApiError {
  const lines = problems.slice(0, PROBLEMS_IN_MESSAGE).map(({ path, message }) => `${path}: ${message}`);
  if (problems.length > lines.length) lines.push(`and ${problems.length - lines.length} more`);
  return new ApiError(400, lines.join('; '), problems.slice(0, PROBLEMS_IN_DETAILS));
}

export const invalid = (path: string, message: string) => invalidFields([{ path, message }]);
export const unauthenticated = (message: string, details?: ErrorDetail[]) =>
  new ApiError(401, message, details);
export const forbidden = (message: string) => new ApiError(403, message);
export const notFound = (message: string) => new ApiError(404, message);
export const conflict = (message: string, details?: ErrorDetail[]) => new ApiError(409, message, details);
export const preconditionFailed = (message: string) => new ApiError(412, message);
export const tooLarge = (message: string) => new ApiError(413, message);
export const unavailable = (message: string, cause?: unknown) =>
  new ApiError(503, message, [], { cause, headers: { 'retry-after': '1' } });

/** Runs `work` and hands back its refusal as a value, for callers that report one result per item. */
export function orRefusal<T>(work: () => T): T | ApiError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ApiError) return error;
    throw error;
  }
}

/** Quotes a user's text for a message: escaped, so it stays on one line, and cut to a readable length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);
}

export const isOutage = (error: unknown) => error instanceof ApiError && error.status === 503;
