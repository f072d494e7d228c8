import { Link } from 'wouter';
import { useTitle } from '../../lib/use-title.ts';
import { Empty } from './empty.tsx';

export function NotFound({ title = 'There is no such page' }: { title?: string }) {
  useTitle('Not found');
  return (
    <Empty icon="search" title={title}>
      <Link href="/" className="button">
        Search the catalog
      </Link>
    </Empty>
  );
}
