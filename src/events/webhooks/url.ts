import { z } from 'zod';

const MASK = '***';

export const urlInput = z
  .string()
  .max(2048)
  .refine(isDeliverable, 'must be a URL such as https://hooks.example.com/cairn');

function isDeliverable(text: string): boolean {
  try {
    const { protocol, port, username, password } = new URL(text);
    decodeURIComponent(username + password); // as Node.js will, to make the Authorization header
    return /^https?:$/.test(protocol) && port !== '0';
  } catch {
    return false;
  }
}

/** A URL as an admin is shown it: without its user name, password and query. */
export function maskUrl(text: string): string {
  const { protocol, username, password, host, pathname, search } = new URL(text);
  return `${protocol}//${username || password ? `${MASK}@` : ''}${host}${pathname}${search && `?${MASK}`}`;
}

export const isMasked = (text: string) => text.includes(`//${MASK}@`) || text.endsWith(`?${MASK}`);
