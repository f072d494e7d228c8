import { useState } from 'react';
import { Link } from 'wouter';
import type { Folder } from '../../client/index.ts';
import { Icon } from '../components/icon.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { formatCount } from '../lib/format.ts';
import { folderPath, useFolders } from './use-folders.ts';
import './browse.css';

/** The folders inside `parent`. Each level is fetched when it is opened. */
export function FolderTree({ parent, current }: { parent: string; current: string }) {
  const folders = useFolders(parent);
  return (
    <Loaded query={folders}>
      {(list) => (
        <>
          <ul className="tree">
            {list.map((folder) => (
              <Branch key={folder.path} folder={folder} current={current} isAlone={list.length === 1} />
            ))}
          </ul>
          <ShowMore list={folders} label="More folders" />
        </>
      )}
    </Loaded>
  );
}

function Branch({ folder, current, isAlone }: { folder: Folder; current: string; isAlone: boolean }) {
  const { path, name, count, has_folders } = folder;
  const [choice, setChoice] = useState<boolean>();
  // With one server and one database there is nothing to choose, so the tree opens down to the schemas.
  const isOpen = has_folders && (choice ?? (isAlone || `${current}/`.startsWith(`${path}/`)));
  return (
    <li>
      <div className="branch">
        {has_folders && (
          <button
            type="button"
            className="button quiet square"
            aria-label={`Folders in ${name}`}
            aria-expanded={isOpen}
            onClick={() => setChoice(!isOpen)}
          >
            <Icon name="chevron" />
          </button>
        )}
        <Link
          href={folderPath(path)}
          className="nav-link"
          title={name}
          aria-current={path === current && 'page'}
          onClick={() => setChoice(true)}
        >
          <span className="clip">{name}</span> <span className="count">{formatCount(count)}</span>
        </Link>
      </div>
      {isOpen && <FolderTree parent={path} current={current} />}
    </li>
  );
}
