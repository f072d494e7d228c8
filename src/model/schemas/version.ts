import { z } from 'zod';
import { jsonValue } from '../../platform/http/fields.ts';

export const versionSchema = z.string().meta({ examples: ['0.2'] });

/** A version in a request. One that is well formed and was never made, such as 7.0, is simply not found. */
export const versionInput = z
  .string('must be a version in quotes, such as "0.2"')
  .regex(/^v?\d+\.\d+$/, 'must be a version such as 0.2');

export const pathSchema = z
  .array(z.string())
  .meta({ id: 'Path', description: 'Keys from the asset down. A column or an owner is named, not numbered' });

export const changeSchema = z
  .object({
    type: z.enum(['create', 'update', 'delete']),
    path: pathSchema,
    from: jsonValue,
    to: jsonValue,
    index: z.int().optional().describe('Where a created column stands in its list'),
    reorder: z.literal(true).optional().describe('from and to are the names in a list of columns'),
  })
  .meta({ id: 'Change' });

export const changelogSchema = z.array(changeSchema);

export const breakingChangeSchema = z
  .object({
    kind: z.enum([
      'column_removed',
      'type_changed',
      'nullability_changed',
      'asset_deleted',
      'asset_renamed',
      'column_renamed',
    ]),
    column: z.string().describe('Dotted when nested; empty for the whole asset'),
    to: z.string().optional().describe('The new name, after a rename'),
    message: z.string(),
  })
  .meta({ id: 'BreakingChange' });

export const breakingSchema = z.array(breakingChangeSchema);

export type Path = z.output<typeof pathSchema>;
export type ChangelogEntry = z.output<typeof changeSchema>;
export type BreakingChange = z.output<typeof breakingChangeSchema>;
