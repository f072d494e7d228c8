import type { User } from '../../client/index.ts';

const UNITS = [
  ['year', 365 * 86_400],
  ['month', 30 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

const relative = new Intl.RelativeTimeFormat('en');
const absolute = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'long' });

export function timeAgo(time: string, now = Date.now()): string {
  const seconds = (Date.parse(time) - now) / 1000;
  const unit = UNITS.find(([, length]) => Math.abs(seconds) >= length);
  return unit ? relative.format(Math.trunc(seconds / unit[1]), unit[0]) : 'just now';
}

export function fullTime(time: string): string {
  return Number.isNaN(Date.parse(time)) ? time : absolute.format(new Date(time));
}

/** A time as a datetime-local input takes it: in the reader's zone, to the second. */
export function toLocalInput(time: string): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return '';
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

export function fromLocalInput(text: string): string {
  return Number.isNaN(Date.parse(text)) ? '' : new Date(text).toISOString();
}

export const formatCount = (count: number) => count.toLocaleString('en');

export const plural = (count: number, noun: string) =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export function userName(user: Partial<User>): string {
  return user.email || user.name || user.uuid || user.urn || user.id || 'unknown';
}

export const includesText = (text: string, part: string) =>
  text.toLowerCase().includes(part.trim().toLowerCase());

export const commaList = (text: string, separator = ',') =>
  text.split(separator).flatMap((item) => item.trim() || []);
