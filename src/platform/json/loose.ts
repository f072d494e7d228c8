import type { User } from '../users.ts';
import { isObject, type Json, type JsonObject, setOwn } from './values.ts';

// Readers for the optional parts of other tools' JSON, where a value of the wrong kind counts as absent.

export const objectIn = (value: Json | undefined): JsonObject => (isObject(value) ? value : {});

export const objectsIn = (value: Json | undefined): JsonObject[] =>
  Array.isArray(value) ? value.filter(isObject) : [];

/** Empty text is absent too: it says that the tool does not know. */
export const textIn = (value: Json | undefined): string | undefined =>
  typeof value === 'string' && value.trim() !== '' ? value : undefined;

/** A list of texts, or one text. */
export const textsIn = (value: Json | undefined): string[] =>
  (Array.isArray(value) ? value : [value]).flatMap((item) => textIn(item) ?? []);

/** The fields that have a value, because a request leaves alone what it does not mention. */
export function known(fields: Record<string, Json | undefined>): JsonObject {
  const present: JsonObject = {};
  for (const key of Object.keys(fields)) if (fields[key] !== undefined) setOwn(present, key, fields[key]);
  return present;
}

/** An owner given as one text: an address, perhaps after a prefix such as `team:`, or else a name. */
export function ownerNamed(text: string): Partial<User> {
  const email = /^(?:\w+:)?([^\s@:]+@[^\s@]+)$/.exec(text.trim())?.[1];
  return email ? { email } : { name: text.trim() };
}
