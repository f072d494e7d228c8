import { z } from 'zod';
import { settingsSchema } from './settings.ts';

export interface Setting {
  /** As in `auth.token.validity`, which is also the name of its flag. */
  key: string;
  variable: string;
  description: string;
  /** As a user would write it, such as `30s`. */
  default: unknown;
  choices: string[];
  isSecret: boolean;
}

/** Every setting, in the schema's order. */
export const SETTINGS: readonly Setting[] = settingsUnder(settingsSchema, []);

export const findSetting = (key: string) => SETTINGS.find((setting) => setting.key === key);

/** Whether the key names a group of settings, as `auth` and `auth.token` do. */
export const isSection = (key: string) =>
  Object.hasOwn(settingsSchema.shape, key) || SETTINGS.some((setting) => setting.key.startsWith(`${key}.`));

/** A value as a flag or a variable would spell it. */
export function valueAsText(value: unknown): string {
  if (Array.isArray(value)) return value.map(valueAsText).join(',');
  return value && typeof value === 'object' ? JSON.stringify(value) : String(value ?? '');
}

function settingsUnder(schema: z.ZodType, path: string[]): Setting[] {
  const wrappers = unwrap(schema);
  const core = wrappers.at(-1);
  if (core instanceof z.ZodObject) {
    return Object.entries(core.shape).flatMap(([name, inner]) => settingsUnder(inner, [...path, name]));
  }
  const meta = Object.assign({}, ...wrappers.map((wrapper) => wrapper.meta()).reverse());
  const withDefault = wrappers.find((type) => type instanceof z.ZodPrefault || type instanceof z.ZodDefault);
  return [
    {
      key: path.join('.'),
      variable: ['cairn', ...path].join('_').toUpperCase(),
      description: meta.description ?? '',
      default: withDefault?.def.defaultValue,
      choices: core instanceof z.ZodEnum ? core.options.map(String) : [],
      isSecret: meta.secret === true,
    },
  ];
}

/** The schema and each one that it wraps, outermost first. */
function unwrap(schema: z.ZodType): z.ZodType[] {
  const { def } = schema;
  if ('innerType' in def) return [schema, ...unwrap(def.innerType as z.ZodType)];
  return schema instanceof z.ZodPipe ? [schema, ...unwrap(schema.in as z.ZodType)] : [schema];
}
