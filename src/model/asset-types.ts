import type { Settings } from '../platform/config/settings.ts';

export const BUILT_IN_TYPES = [
  'table',
  'job',
  'topic',
  'dashboard',
  'feature_table',
  'application',
  'model',
  'query',
  'metric',
  'experiment',
];

export function assetTypes(settings: Settings['assets']): string[] {
  return [...new Set([...BUILT_IN_TYPES, ...settings.extra_types])];
}

/** A built-in type however a person typed it. Any other may be one of the server's own, and stays as it is. */
export function typeAsMeant(text: string): string {
  const plain = text.normalize('NFKC').trim().toLowerCase().replace(/\.$/, '');
  return BUILT_IN_TYPES.includes(plain) ? plain : text;
}
