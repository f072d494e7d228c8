import { z } from 'zod';
import { list } from '../values.ts';

const pairs = list(
  z
    .string()
    .regex(
      /^[^=\s]+ ?= ?[^=\s]+$/,
      'must be ALIAS=NAMESPACE, as in postgres://pooler:6432=postgres://db:5432',
    ),
);

/** A settings file may also have them as a map. */
const asPairs = (map: Record<string, string>) => Object.entries(map).map((pair) => pair.join('='));

export const sources = z.strictObject({
  namespace_aliases: z
    .union([z.string(), z.array(z.string()), z.record(z.string(), z.string()).transform(asPairs)])
    .pipe(pairs)
    .prefault([])
    .describe('Other names of a server, each as ALIAS=NAMESPACE'),
});
