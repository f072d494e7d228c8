import { hash } from 'node:crypto';
import { z } from 'zod';
import { objectIn, textIn, textsIn } from '../../platform/json/loose.ts';
import { stringifyJson } from '../../platform/json/text.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import { ancestorsOf } from './graph.ts';
import type { Project } from './manifest.ts';

/** What an import leaves with each asset for the next import. Notes make no version. */
const notesSchema = z.object({
  /** The URN by the manifest. The asset's own may be another spelling, or a newer name. */
  urn: z.string(),
  /** The unique ids that stand for the asset. */
  ids: z.array(z.string()),
  /** Whether a catalog.json has ever had the table. */
  inspected: z.boolean().optional(),
  /** Whether the project stated keys, which the next import must clear if it has none. */
  hasKeys: z.boolean().optional(),
  /** The digest of the code that its mappings came from. */
  code: z.string().optional(),
  /** The columns that its SQL produced. */
  produced: z.array(z.string()).optional(),
  /** Its SQL was compiled but its columns could not be worked out, so `produced` is from an earlier import. */
  unresolved: z.boolean().optional(),
  /** The columns that its SQL no longer produces and its YAML still documents. */
  retired: z.array(z.string()).optional(),
});

export type DbtNotes = z.output<typeof notesSchema>;

/** An asset that was imported without notes has its unique ids in its data. */
export function readNotes({ urn, notes }: { urn: string; notes: JsonObject }, data: JsonObject): DbtNotes {
  const { unique_id, source } = objectIn(data.dbt);
  return notesSchema.safeParse(notes).data ?? { urn, ids: textsIn([unique_id ?? '', source ?? '']) };
}

/** Changes with a model's file, with those of its ephemeral parents, and with what it reads. */
export function codeDigest(id: string, project: Project): string {
  const { tables, passed } = ancestorsOf(id, project);
  const files = [id, ...passed.sort()].map((each) => {
    const { checksum, raw_code, raw_sql } = project.resources.get(each) ?? {};
    return textIn(objectIn(checksum).checksum) ?? raw_code ?? raw_sql ?? '';
  });
  return hash('sha1', stringifyJson([files, tables.sort()]), 'base64url');
}

/** Whether a unique id is of something whose table dbt makes. */
export const isBuilt = (id: string) => /^(model|seed|snapshot)\./.test(id);
