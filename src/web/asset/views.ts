import { type ComponentType, lazy } from 'react';
import type { Asset } from '../../client/index.ts';
import { DiscussionsView } from '../discussions/discussions-view.tsx';
import type { AssetView } from '../lib/paths.ts';
import { Overview } from './overview/overview.tsx';

export interface View {
  name: AssetView;
  label: string;
  Content: ComponentType<{ asset: Asset }>;
  /** Whether it shows the time in `as_of`, and not always the present. */
  hasPast?: boolean;
}

const later = (load: () => Promise<View['Content']>) => lazy(async () => ({ default: await load() }));

/** In the order of their tabs. */
export const VIEWS: View[] = [
  { name: '', label: 'Overview', Content: Overview, hasPast: true },
  {
    name: 'sql',
    label: 'SQL',
    Content: later(async () => (await import('../sql/sql-view.tsx')).SqlView),
    hasPast: true,
  },
  {
    name: 'lineage',
    label: 'Lineage',
    Content: later(async () => (await import('../lineage/lineage-view.tsx')).LineageView),
    hasPast: true,
  },
  {
    name: 'impact',
    label: 'Impact',
    Content: later(async () => (await import('../impact/impact-view.tsx')).ImpactView),
  },
  {
    name: 'history',
    label: 'History',
    Content: later(async () => (await import('../history/history-view.tsx')).HistoryView),
    hasPast: true,
  },
  {
    name: 'sources',
    label: 'Sources',
    Content: later(async () => (await import('./sources/sources-view.tsx')).SourcesView),
  },
  { name: 'discussions', label: 'Discussions', Content: DiscussionsView },
];
