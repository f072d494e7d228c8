import type { Settings } from '../platform/config/settings.ts';

const BUILT_IN_TYPES = [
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
