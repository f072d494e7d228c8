import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Column } from '../../../model/columns.ts';
import { known, textIn } from '../../../platform/json/loose.ts';
import type { JsonObject } from '../../../platform/json/values.ts';
import type { Named } from '../naming.ts';
import type { Aspects } from './entity.ts';

/** What an import remembers of an entity, because the next file may hold only some aspects, or a PATCH. */
export interface Memory {
  aspects: Aspects;
  /** The names and types in its last schema, without nested fields. */
  columns?: Column[];
  /** The paths of the columns that were given labels, each with the labels that its schema had. */
  labelled?: [path: string[], labels: string[]][];
  /** The system's own connector has given its schema, and not only a tool that reads from it. */
  isInspected?: boolean;
}

/** The server takes 256 kB of notes. */
const LONGEST = 240_000;
const LONGEST_UNPACKED = 256 * 1024 * 1024;

/**
 * The notes that go with a statement. Column lineage repeats long URNs, so the memory is compressed. If it is too
 * large even then, only the aspects' times are kept.
 */
export function toNotes(
  { named, formerly }: { named: Named; formerly?: string },
  memory: Memory,
): { notes: JsonObject; isWhole: boolean } {
  const whole = pack(memory);
  const isWhole = whole.length <= LONGEST;
  const times = Object.entries(memory.aspects).map(([aspect, { at }]) => [aspect, { at, fields: {} }]);
  const packed = isWhole
    ? whole
    : pack({ aspects: Object.fromEntries(times), isInspected: memory.isInspected });
  return { notes: known({ urn: named.urn, key: named.key, formerly, memory: packed }), isWhole };
}

const pack = (memory: Memory) => deflateRawSync(JSON.stringify(memory)).toString('base64');

export function memoryIn(notes: JsonObject | undefined): Memory {
  const packed = textIn(notes?.memory);
  if (!packed) return { aspects: {} };
  const bytes = inflateRawSync(Buffer.from(packed, 'base64'), { maxOutputLength: LONGEST_UNPACKED });
  return JSON.parse(bytes.toString());
}
