// This runs in browsers too: from the server's folders it takes only types and the JSON text helpers.

export type { AssetChange, Changeset, UndoConflict, UndoReply } from '../changes/schema.ts';
export type { Comment, Discussion, DiscussionPatch, NewDiscussion } from '../discussions/schema.ts';
export type { EventPage, FeedEvent } from '../events/schema.ts';
export type { Impact, Impacted } from '../impact/schema.ts';
export type { BatchReply, ReferenceInput, UpsertBody, UpsertReply } from '../ingest/schema.ts';
export type { Identity } from '../model/identity.ts';
export type { Asset, AssetVersion } from '../model/schemas/asset.ts';
export type { ColumnEdge, ColumnMapping, Direction, Edge, LineageNode } from '../model/schemas/lineage.ts';
export type { Probe } from '../model/schemas/probe.ts';
export type { BreakingChange, ChangelogEntry, Path } from '../model/schemas/version.ts';
export { parseJson, stringifyJson } from '../platform/json/text.ts';
export type { Json, JsonObject } from '../platform/json/values.ts';
export type { User } from '../platform/users.ts';
export type { AssetGroup, Facet, SearchReply } from '../search/schema.ts';
export type {
  ListedTag,
  NewTag,
  NewTagTemplate,
  Tag,
  TagEvent,
  TagField,
  TagTemplate,
  TagTemplateEdit,
} from '../tags/schema.ts';
export { type Client, createClient } from './client.ts';
export { CairnError } from './error.ts';
export type { CallOptions, ClientOptions, Credentials } from './options.ts';
export type { CursorPage, CursorQuery, PageQuery } from './pages.ts';
export type * from './resources/access.ts';
export type * from './resources/assets.ts';
export type * from './resources/changes.ts';
export type * from './resources/events.ts';
export type * from './resources/export.ts';
export type * from './resources/imports.ts';
export type * from './resources/lineage.ts';
export type * from './resources/names.ts';
export type * from './resources/openlineage.ts';
export type * from './resources/origins.ts';
export type * from './resources/probes.ts';
export type * from './resources/search.ts';
export type { Session, SignInOptions } from './resources/sessions.ts';
export type * from './resources/tags.ts';
export type * from './resources/users.ts';
export type * from './resources/versions.ts';
export type { Method, RequestOptions } from './transport.ts';
