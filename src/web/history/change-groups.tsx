import { useMemo } from 'react';
import type { ChangelogEntry } from '../../client/index.ts';
import { Empty } from '../components/states/empty.tsx';
import { groupChanges } from './changes.ts';
import { ChangeGroup } from './diff/change-group.tsx';

export function ChangeGroups({ changelog }: { changelog: ChangelogEntry[] }) {
  const groups = useMemo(() => groupChanges(changelog), [changelog]);
  if (groups.length === 0) return <Empty icon="check" title="These versions are the same" />;
  return groups.map(({ group, changes }) => <ChangeGroup key={group} title={group} changes={changes} />);
}
