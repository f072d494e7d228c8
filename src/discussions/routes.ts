import { z } from 'zod';
import type { WriteContext } from '../audit/journal.ts';
import type { App } from '../platform/http/app.ts';
import { REVALIDATE } from '../platform/http/caching.ts';
import { emptyReply } from '../platform/http/fields.ts';
import { offsetPageOf } from '../platform/http/paging.ts';
import { createComment, deleteComment, editComment, findComment, listComments } from './comments.ts';
import { findDiscussion, listDiscussions, listMyDiscussions } from './read.ts';
import {
  commentInput,
  commentSchema,
  discussionListQuery,
  discussionPatchSchema,
  discussionSchema,
  myDiscussionListQuery,
  newDiscussionSchema,
  serialId,
  sortedPageQuery,
} from './schema.ts';
import { createDiscussion, patchDiscussion } from './write.ts';

const tags = ['Discussions'];
const reading = { role: 'reader', cache: REVALIDATE } as const;
const writing = { role: 'reader' } as const;
const discussionParams = z.object({ id: serialId });
const commentParams = discussionParams.extend({ comment_id: serialId });
const idReply = { 200: z.object({ id: z.string() }) };
const discussionList = { 200: offsetPageOf(discussionSchema) };

export function registerDiscussionRoutes(app: App, context: WriteContext): void {
  registerDiscussions(app, context);
  registerComments(app, context);
}

function registerDiscussions(app: App, context: WriteContext): void {
  const { db } = context;

  app.get(
    '/discussions',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listDiscussions',
        summary: 'List discussions',
        querystring: discussionListQuery,
        response: discussionList,
      },
    },
    ({ caller, query }) => listDiscussions(db, caller.orgId, query),
  );

  app.get(
    '/me/discussions',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listMyDiscussions',
        summary: 'List the discussions that the caller started or is assigned to',
        querystring: myDiscussionListQuery,
        response: discussionList,
      },
    },
    ({ caller, query }) => listMyDiscussions(db, caller, query),
  );

  app.post(
    '/discussions',
    {
      config: writing,
      schema: {
        tags,
        operationId: 'createDiscussion',
        summary: 'Start a discussion',
        body: newDiscussionSchema,
        response: idReply,
      },
    },
    ({ caller, body }) => createDiscussion(context, caller, body),
  );

  app.get(
    '/discussions/:id',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'getDiscussion',
        summary: 'Read a discussion',
        params: discussionParams,
        response: { 200: z.object({ data: discussionSchema }) },
      },
    },
    async ({ caller, params }) => ({ data: await findDiscussion(db, caller.orgId, params.id) }),
  );

  app.patch(
    '/discussions/:id',
    {
      config: writing,
      schema: {
        tags,
        operationId: 'updateDiscussion',
        summary: 'Change a discussion; its title and body only as its author or an admin',
        params: discussionParams,
        body: discussionPatchSchema,
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params, body, headers }) => {
      await patchDiscussion(context, caller, params.id, body, headers);
      return {};
    },
  );
}

function registerComments(app: App, context: WriteContext): void {
  const { db } = context;

  app.get(
    '/discussions/:id/comments',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'listComments',
        summary: "List a discussion's comments",
        params: discussionParams,
        querystring: sortedPageQuery,
        response: { 200: offsetPageOf(commentSchema) },
      },
    },
    ({ caller, params, query }) => listComments(db, caller.orgId, params.id, query),
  );

  app.post(
    '/discussions/:id/comments',
    {
      config: writing,
      schema: {
        tags,
        operationId: 'createComment',
        summary: 'Comment on a discussion',
        params: discussionParams,
        body: commentInput,
        response: idReply,
      },
    },
    ({ caller, params, body }) => createComment(context, caller, params.id, body.body),
  );

  app.get(
    '/discussions/:id/comments/:comment_id',
    {
      config: reading,
      schema: {
        tags,
        operationId: 'getComment',
        summary: 'Read a comment',
        params: commentParams,
        response: { 200: z.object({ data: commentSchema }) },
      },
    },
    async ({ caller, params }) => ({ data: await findComment(db, caller.orgId, params) }),
  );

  app.put(
    '/discussions/:id/comments/:comment_id',
    {
      config: writing,
      schema: {
        tags,
        operationId: 'updateComment',
        summary: 'Edit a comment, as its author or an admin',
        params: commentParams,
        body: commentInput,
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params, body, headers }) => {
      await editComment(context, caller, params, body.body, headers);
      return {};
    },
  );

  app.delete(
    '/discussions/:id/comments/:comment_id',
    {
      config: writing,
      schema: {
        tags,
        operationId: 'deleteComment',
        summary: 'Delete a comment, as its author or an admin',
        params: commentParams,
        response: { 200: emptyReply },
      },
    },
    async ({ caller, params, headers }) => {
      await deleteComment(context, caller, params, headers);
      return {};
    },
  );
}
