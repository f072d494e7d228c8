import { storableText } from '../platform/json/text.ts';
import { CairnError } from './error.ts';

/** The server's root, without a closing slash. People often paste it with the API's prefix. */
export function baseUrl(given: string): string {
  const url = given.trim().replace(/(\/v1beta1)?\/*$/, '');
  if (url === '' || url.startsWith('/')) return url;
  if (/^[^/]*\/\/[^/]*@/.test(url)) {
    throw new CairnError("the server's URL holds a user name or password; give a token instead");
  }
  if (!/^https?:\/\/[^?#]+$/i.test(url) || !URL.canParse(url)) {
    throw new CairnError(
      "the server's URL must look like https://cairn.example.com or http://localhost:8080",
    );
  }
  return url;
}

/** A template tag that percent-encodes each value as one segment. */
export function path(fixed: TemplateStringsArray, ...values: string[]): string {
  return String.raw(fixed, ...values.map(segment));
}

function segment(value: string): string {
  // However they are encoded, these would lead to another route.
  if (/^\.{0,2}$/.test(value)) throw new CairnError(`"${value}" cannot be put in a URL; use an id`);
  return encodeURIComponent(storableText(value));
}

/** A list repeats its name, a map becomes `name[key]=value`, and what is undefined is left out. */
export function queryString(query: object = {}): string {
  const text = String(new URLSearchParams(Object.entries(query).flatMap(pairs)));
  return text && `?${text}`;
}

function pairs([name, value]: [string, unknown]): [string, string][] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => pairs([name, item]));
  if (value instanceof Date) return [[name, value.toISOString()]];
  if (typeof value !== 'object') return [[name, String(value)]];
  return Object.entries(value).flatMap(([key, item]) => pairs([`${name}[${key}]`, item]));
}
