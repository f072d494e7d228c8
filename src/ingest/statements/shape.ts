import { isSameType, isVaguerType } from '../../model/types/column-types.ts';
import type { Json, JsonObject } from '../../platform/json/values.ts';
import { isListed } from './listing.ts';
import type { Entry, Member } from './membership.ts';
import {
  BY_HAND,
  isBlank,
  NEVER,
  NULLABILITY_KEYS,
  type ShapeValue,
  type Stamp,
  TYPE_KEYS,
} from './statement.ts';

/** What one inspection or declaration says under one key, and as of when. */
interface Saying extends Omit<ShapeValue, 'since'> {
  key: string;
  at: Stamp;
  by: 'inspection' | 'declaration' | 'hand';
}

export interface Warehouse {
  service: string;
  isInspected: boolean;
}

/** A column's type and nullability. */
export function shapeOf(member: Member, current: JsonObject, warehouse: Warehouse): JsonObject {
  const shape: JsonObject = {};
  for (const keys of [TYPE_KEYS, NULLABILITY_KEYS]) {
    const sayings = sayingsOf(member, keys);
    const isStated = sayings.some(isKnown);
    for (const key of keys) {
      const own = sayings.filter((saying) => saying.key === key);
      const value = isStated
        ? statedValue(own, current[key], warehouse.service)
        : (observedValue(member, key, current[key], warehouse) ?? own[0]?.value);
      if (value !== undefined) shape[key] = value;
    }
  }
  return shape;
}

const isKnown = ({ by, value }: Saying) => by === 'hand' || !isBlank(value);

/** In order of time. An inspection voids what was declared before it, under any of the keys. */
function sayingsOf({ stated, absentAt }: Member, keys: string[]): Saying[] {
  const all: Saying[] = [];
  let inspectedAt = NEVER;
  for (const { origin, kind, column } of stated) {
    const by = kind === 'inspected' ? 'inspection' : origin === BY_HAND ? 'hand' : 'declaration';
    for (const key of keys) {
      const said = column.shape[key];
      if (!said) continue;
      const at = by === 'inspection' ? column.lastAt : said.since;
      all.push({ key, value: said.value, was: said.was, at, by });
      if (by === 'inspection' && !isBlank(said.value)) inspectedAt = Math.max(inspectedAt, at);
    }
  }
  return all
    .filter(({ by, at }) => at > absentAt && (by === 'inspection' || at > inspectedAt))
    .sort((a, b) => a.at - b.at);
}

function statedValue(sayings: Saying[], current: Json | undefined, service: string): Json | undefined {
  if (sayings.length === 0) return undefined;
  const [first, ...later] = sayings.filter(isKnown);
  if (!first) return sayings[0]?.value;
  const { value, by } = later.reduce((old, next) => (isNoChange(old, next, service) ? old : next), first);
  // Another spelling of a type is no change, but the system's own replaces one that it never used.
  const mayStay = by !== 'inspection' || sayings.some((one) => one.by === by && one.value === current);
  return mayStay && areSameType(value, current, service) ? current : value;
}

/** Some sources leave out a type's length. That is a change only from a source that used to give it. */
function isNoChange(old: Saying, next: Saying, service: string): boolean {
  if (next.by === 'hand' || typeof old.value !== 'string' || typeof next.value !== 'string') return false;
  if (areSameType(old.value, next.value, service)) return true;
  return !areSameType(next.was, old.value, service) && isVaguerType(next.value, old.value, service);
}

/** A job gives a type only where no other source does. Only the writer that gave it can change it. */
function observedValue(member: Member, key: string, current: Json | undefined, warehouse: Warehouse) {
  const givers = member.observed.filter(({ column }) => !isBlank(column.shape[key]?.value));
  const [first] = givers;
  if (!first) return undefined;
  if (warehouse.isInspected && !isBlank(current)) return current;
  const hasRetyped = ({ column }: Entry) => isListed(column) && column.shape[key]?.was !== undefined;
  const giver = isListed(first.column) ? first : (givers.find(hasRetyped) ?? first);
  const value = giver.column.shape[key]?.value;
  return areSameType(value, current, warehouse.service) ? current : value;
}

function areSameType(a: Json | undefined, b: Json | undefined, service: string): boolean {
  return typeof a === 'string' && typeof b === 'string' && (a === b || isSameType(a, b, service));
}
