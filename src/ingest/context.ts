import type { WriteContext } from '../audit/journal.ts';
import type { Writer } from './writer.ts';

export interface IngestContext extends WriteContext {
  writer: Writer;
}
