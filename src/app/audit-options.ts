import type { ActorExtractor, AuditSink, MetadataExtractor } from '../audit/hooks.ts';
import type { Option } from './options.ts';

export type { ActorExtractor, AuditSink, MetadataExtractor } from '../audit/hooks.ts';
export type { CommittedEntry as AuditEntry } from '../audit/journal.ts';
export type { ActionOrigin, AuditLog } from './log-action.ts';

/** Adds a destination for audit rows. It is called after each commit; if it fails, that is only logged. */
export const withAuditSink =
  (sink: AuditSink): Option =>
  (draft) => {
    draft.audit.sinks.push(sink);
  };

/** Names the actor in a request's audit rows. `undefined` keeps the caller's name. It grants nothing. */
export const withActorExtractor =
  (extractor: ActorExtractor): Option =>
  (draft) => {
    draft.audit.actor = extractor;
  };

/** Adds keys to the metadata of a request's audit rows. Several extractors merge, and the later wins. */
export const withMetadataExtractor =
  (extractor: MetadataExtractor): Option =>
  (draft) => {
    draft.audit.metadata.push(extractor);
  };
