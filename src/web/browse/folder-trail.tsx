import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import type { Identity } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { folderPath, stepsOf } from './use-folders.ts';
import './browse.css';

/** A link to each folder from the service down to this one. */
export function FolderTrail({ folder }: { folder: string }) {
  return (
    <nav className="folder-trail" aria-label="Folder">
      <ol>
        {stepsOf(folder).map(({ path, name }) => (
          <li key={path}>
            <Link href={folderPath(path)}>{name}</Link>
          </li>
        ))}
      </ol>
    </nav>
  );
}

/** The trail to an asset. It is just the service until the rest is known, and for an asset that is gone. */
export function AssetFolder({ asset: { urn, type, service } }: { asset: Identity }) {
  const { data } = useQuery({
    queryKey: ['folder of', urn, type, service],
    queryFn: ({ signal }) =>
      api(signal).search.find({
        filter: { urn, type, service },
        facets: ['folder'],
        include_fields: ['url'],
        size: 1,
      }),
  });
  return <FolderTrail folder={data?.facets.folder?.[0]?.value ?? service.replaceAll('/', '%2F')} />;
}
