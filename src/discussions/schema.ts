import { z } from 'zod';
import { timestamp } from '../platform/http/fields.ts';
import { cursorPageQuery } from '../platform/http/paging.ts';
import { userSchema } from '../platform/users.ts';

const TYPES = ['openended', 'issues', 'qanda'] as const;
const STATES = ['open', 'closed'] as const;

export const discussionSchema = z
  .object({
    id: z.string(),
    title: z.string(),
    body: z.string(),
    type: z.enum(TYPES),
    state: z.enum(STATES),
    labels: z.array(z.string()),
    assets: z.array(z.string()),
    assignees: z.array(z.string()),
    owner: userSchema,
    created_at: timestamp,
    updated_at: timestamp,
  })
  .meta({ id: 'Discussion' });

export const commentSchema = z
  .object({
    id: z.string(),
    discussion_id: z.string(),
    body: z.string(),
    owner: userSchema,
    updated_by: userSchema,
    created_at: timestamp,
    updated_at: timestamp,
  })
  .meta({ id: 'Comment' });

export const serialId = z
  .int()
  .min(1)
  .max(2 ** 31 - 1);

const MAX_NAMES = 10;

const title = z.string().max(1000);
const body = z.string().max(100_000);
const filled = (text: z.ZodString) => text.regex(/\S/, 'must not be empty');
const names = z.array(z.string().min(1).max(2200)).max(MAX_NAMES).optional();

const lists = {
  labels: names,
  assets: names.describe('The ids of the assets that it is about'),
  assignees: names.describe('Users, each by id, email or uuid'),
};

// Go clients send an unset string as an empty one.
const orUnset = <Values extends readonly string[]>(values: Values) =>
  z.enum([...values, ''], `must be one of ${values.join(', ')}`).optional();

export const newDiscussionSchema = z
  .object({ title: filled(title), body: filled(body), type: z.enum(TYPES), state: orUnset(STATES), ...lists })
  .meta({ id: 'NewDiscussion' });

export const discussionPatchSchema = z
  .object({
    title: title.optional(),
    body: body.optional(),
    type: orUnset(TYPES),
    state: orUnset(STATES),
    ...lists,
  })
  .meta({
    id: 'DiscussionPatch',
    description: 'A blank string leaves its field as it is. A list is replaced',
  });

export const commentInput = z.object({ body: filled(body) });

export const sortedPageQuery = cursorPageQuery.extend({
  sort: z.enum(['created_at', 'updated_at']).default('created_at'),
  direction: z.enum(['asc', 'desc']).default('desc'),
});

const allOfThese = z.array(z.string()).max(MAX_NAMES).optional().describe('It must have all of these');

const commonFilters = sortedPageQuery.extend({
  type: z.enum([...TYPES, 'all']).default('all'),
  state: z.enum([...STATES, 'all']).default('open'),
  asset: allOfThese,
  labels: allOfThese,
});

export const discussionListQuery = commonFilters.extend({
  owner: z.string().optional().describe('An id, email or uuid'),
  assignee: allOfThese,
});

export const myDiscussionListQuery = commonFilters.extend({
  filter: z.enum(['assigned', 'created', 'all']).default('assigned'),
});

export type Discussion = z.output<typeof discussionSchema>;
export type Comment = z.output<typeof commentSchema>;
export type NewDiscussion = z.output<typeof newDiscussionSchema>;
export type DiscussionPatch = z.output<typeof discussionPatchSchema>;
export type SortedPage = z.output<typeof sortedPageQuery>;
export type DiscussionFilters = z.output<typeof commonFilters>;
export type DiscussionListQuery = z.output<typeof discussionListQuery>;
export type MyDiscussionListQuery = z.output<typeof myDiscussionListQuery>;
