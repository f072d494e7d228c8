import { hash } from 'node:crypto';
import { DEFAULT_ORGANIZATION_ID } from '../../platform/caller.ts';
import type { Word } from './words.ts';

/**
 * The index holds a term for each stem of an asset: a scope, the field it was found in, and the stem.
 * So the index alone answers "which assets of this organization have `order` in their name".
 *
 *     norder          `order` is in the name, in the default organization
 *     Xy3~corder      it is in a column's name, of a deleted asset, in the organization with the scope `Xy3`
 *     =custom_order   the whole name is `customer_orders`, `Customer Order` or the like
 */

/** Where a word was found, best first. They are bits, so a number is a set of them. */
export const FIELD = {
  name: 1,
  urn: 2,
  column: 4,
  description: 8,
  columnDescription: 16,
  label: 32,
  other: 64,
};
export const ALL_FIELDS = 127;
export const COLUMN_FIELDS = FIELD.column | FIELD.columnDescription;

/** What stands for each field in a stored term. */
const LETTERS = new Map([
  [FIELD.name, 'n'],
  [FIELD.urn, 'u'],
  [FIELD.column, 'c'],
  [FIELD.description, 'd'],
  [FIELD.columnDescription, 'k'],
  [FIELD.label, 'l'],
  [FIELD.other, 'o'],
]);

const DELETED_MARK = '~';
const WHOLE_NAME_MARK = '=';
const SCOPE_LENGTH = 3;

/** The first of these fields in the order of FIELD, which is the lowest bit. */
export const bestField = (fields: number) => fields & -fields;

/** This field and all the better ones. */
export const fieldsUpTo = (field: number) => field * 2 - 1;

const FIELD_BITS = Object.values(FIELD);
const MAX_NAME_TERM_LENGTH = 200;

export const STOP_WORDS = new Set('a an and are as at by for from in is of on or the to with'.split(' '));

/**
 * Keeps organizations, and deleted assets, out of each other's way in the index. It is short, and two
 * organizations may share one, so queries still check org_id.
 */
export function scopeOf(orgId: string, isDeleted = false): string {
  const organization =
    orgId === DEFAULT_ORGANIZATION_ID ? '' : hash('sha1', orgId, 'base64url').slice(0, SCOPE_LENGTH);
  return isDeleted ? organization + DELETED_MARK : organization;
}

/** Words hold only letters, marks and digits, so a term needs no escaping in a tsvector or a tsquery. */
export function termsOf(scope: string, stem: string, fields: number): string[] {
  return FIELD_BITS.flatMap((field) => (fields & field ? termOf(scope, stem, field) : []));
}

export function termOf(scope: string, stem: string, field: number): string {
  return scope + LETTERS.get(field) + stem;
}

/** Stands for a whole name, and is equal for `customer_orders` and `Customer Order`. */
export function nameTerm(scope: string, stems: string[]): string {
  const name = stems.join('_');
  return scope + WHOLE_NAME_MARK + (name.length > MAX_NAME_TERM_LENGTH ? hash('sha1', name) : name);
}

export const isSignificant = (word: Word) => !STOP_WORDS.has(word.text);
