import type { FastifySchemaCompiler } from 'fastify';
import { z } from 'zod';
import { ApiError, invalidFields, orRefusal } from '../../errors.ts';
import { isObject } from '../../json/values.ts';
import { normalize, type Reading } from './normalize.ts';

/** Validates input, or throws a 400 that names every field at fault. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  reading: Reading = {},
): z.output<Schema> {
  const result = schema.safeParse(normalize(schema, input, reading), PLAIN_MESSAGES);
  if (result.success) return result.data;
  throw invalidFields(
    result.error.issues.map(({ path, message }) => ({ path: z.core.toDotPath(path) || 'body', message })),
  );
}

const parsedByHandler = new WeakSet<z.ZodType>();

/** Describes a body in the OpenAPI document and leaves its validation to the handler. */
export function describedAs(schema: z.ZodType): z.ZodUnknown {
  const copy = schema.clone();
  parsedByHandler.add(copy);
  return copy as z.ZodUnknown;
}

export const compileValidator: FastifySchemaCompiler<z.ZodType> =
  ({ schema, httpPart }) =>
  (input) => {
    if (parsedByHandler.has(schema)) return true;
    // Only the query-string parser makes objects without a prototype, and it also reads forms.
    const fromText = httpPart !== 'body' || (isObject(input) && Object.getPrototypeOf(input) === null);
    const value = orRefusal(() => parseInput(schema, input ?? {}, { fromText }));
    return value instanceof ApiError ? { error: value } : { value };
  };

const KINDS: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  int: 'a whole number',
  object: 'an object',
};

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is required';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? `a ${issue.expected}`}`;
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`;
    case 'too_small':
      if (issue.origin === 'string' || issue.origin === 'array') {
        return issue.minimum === 1 ? 'must not be empty' : `must have a length of at least ${issue.minimum}`;
      }
      return `must be at least ${issue.minimum}`;
    case 'too_big':
      return `must ${typeof issue.input === 'number' ? 'be' : 'have a length of'} at most ${issue.maximum}`;
    default:
      return undefined;
  }
}

// zod copies this for each input, which is quicker when it need not add `async`.
const PLAIN_MESSAGES = { error: plainMessage, async: false };
