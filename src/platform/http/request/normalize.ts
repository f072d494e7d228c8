import { z } from 'zod';
import { storableText } from '../../json/text.ts';
import { isObject } from '../../json/values.ts';

export interface Reading {
  /** The input is a query string, path or form, where every value is text. */
  fromText?: boolean;
  /** Collects the dotted paths of fields that the schema does not know. */
  unknownFields?: Set<string>;
}

/**
 * Brings input to the form that its schema expects, as Compass's gateway does: the API's own fields may be
 * in lowerCamelCase, null means absent, and text stands for numbers, booleans and comma lists. It follows
 * the schema, so users' own keys, such as those in `data`, are never touched.
 */
export function normalize(schema: z.core.$ZodType, value: unknown, reading: Reading, path = ''): unknown {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'optional':
    case 'default':
    case 'nullable':
      return normalize(def.innerType, value, reading, path);
    case 'pipe':
      return normalize(def.in, value, reading, path);
    case 'object':
      return isObject(value) ? normalizeFields(def.shape, value, reading, path) : value;
    case 'array': {
      if (!Array.isArray(value)) return value;
      const items = reading.fromText ? value.flatMap((text) => commaList(String(text))) : value;
      return items.map((item) => normalize(def.element, item, reading, path));
    }
    default:
      return reading.fromText ? fromText(schema, Array.isArray(value) ? value.at(-1) : value) : value;
  }
}

export function commaList(text: string): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}

function normalizeFields(
  shape: z.core.$ZodLooseShape,
  value: Record<string, unknown>,
  reading: Reading,
  path: string,
) {
  const fields: Record<string, unknown> = {};
  for (const sentName of Object.keys(value)) {
    const name = Object.hasOwn(shape, sentName) ? sentName : snakeCase(sentName);
    if (!Object.hasOwn(shape, name)) reading.unknownFields?.add(path + sentName);
    else if (value[sentName] !== null || takesNull(shape[name])) {
      fields[name] = normalize(shape[name], value[sentName], reading, `${path}${name}.`);
    }
  }
  return fields;
}

export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function takesNull(schema: z.core.$ZodType): boolean {
  if (schema instanceof z.ZodOptional) return takesNull(schema.unwrap());
  return schema instanceof z.ZodNullable || schema instanceof z.ZodUnknown;
}

function fromText(schema: z.core.$ZodType, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (schema instanceof z.ZodNumber) return /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
  if (schema instanceof z.ZodBoolean)
    return /^(true|t|1)$/i.test(value) || (/^(false|f|0)$/i.test(value) ? false : value);
  return storableText(value);
}
