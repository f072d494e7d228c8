import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Icon } from '../components/icon.tsx';
import { Failure } from '../components/states/failure.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { formatCount } from '../lib/format.ts';
import { folderPath, useFolders } from './use-folders.ts';

/** One level of folders, for screens that have no room for the tree. */
export function FolderChips({ parent, children }: { parent: string; children?: ReactNode }) {
  const folders = useFolders(parent);
  if (!folders.data?.length && !folders.error) return null;
  return (
    <nav className="flow folder-chips" aria-label="Folders">
      <Failure error={folders.error} onRetry={folders.refetch} />
      {children}
      {folders.data?.map(({ path, name, count }) => (
        <Link key={path} href={folderPath(path)} className="button">
          <Icon name="folder" />
          <span className="clip">{name}</span> <span className="count">{formatCount(count)}</span>
        </Link>
      ))}
      <ShowMore list={folders} label="More folders" />
    </nav>
  );
}
