import { useState } from 'react';
import { Link } from 'wouter';
import { phrasesOf, verbOf } from '../../client/change-phrases.ts';
import type { AssetChange } from '../../client/index.ts';
import { Icon } from '../components/icon.tsx';
import { Name } from '../components/values/name.tsx';
import { TypeIcon } from '../components/values/type-icon.tsx';
import { ChangeGroups } from '../history/change-groups.tsx';
import { splitName } from '../lib/names.ts';
import { assetPath, diffPath } from '../lib/paths.ts';

const TONES = { created: 'good', restored: 'good', renamed: 'warn', updated: '', deleted: 'bad' };

/** `isPreview` if it has not happened yet, and so has no version to link to. */
export function ChangeRow({ change, isPreview = false }: { change: AssetChange; isPreview?: boolean }) {
  const [isOpen, setOpen] = useState(false);
  const verb = verbOf(change);
  const name = splitName(change).own;
  const phrases = phrasesOf(change, (text) => text);
  const hasDiff = change.outcome === 'updated' && change.changelog.length > 0;
  const [broken, ...alsoBroken] = change.breaking;
  const column = broken?.column && alsoBroken.length === 0 ? (broken.to ?? broken.column) : '';

  return (
    <li className="change-row">
      <TypeIcon type={change.type} />
      <div className="stack">
        <div className="flow">
          <strong className="wrap">
            {isPreview ? (
              <Name text={name} />
            ) : (
              <Link href={diffPath(change)}>
                <Name text={name} />
              </Link>
            )}
          </strong>
          <span className={`badge ${TONES[verb]}`}>{verb}</span>
          <span className="row push">
            {broken && !isPreview && (
              <Link
                href={assetPath(change.id, 'impact', { column })}
                className="button quiet"
                aria-label={`Impact of ${name}`}
              >
                Impact
              </Link>
            )}
            {hasDiff && (
              <button
                type="button"
                className="button quiet"
                aria-label={`Diff of ${name}`}
                aria-expanded={isOpen}
                onClick={() => setOpen(!isOpen)}
              >
                Diff
                <Icon name="chevron" />
              </button>
            )}
          </span>
        </div>
        <p className="mono muted wrap">
          {change.renamed_from && `${change.renamed_from.urn} → `}
          {change.urn}
        </p>
        {phrases.length > 0 && (
          <ul className="phrases">
            {phrases.map(({ text, isBreaking }, index) => (
              <li key={index} className={isBreaking ? 'breaking' : ''}>
                {text}
              </li>
            ))}
          </ul>
        )}
        {isOpen && <ChangeGroups changelog={change.changelog} />}
      </div>
    </li>
  );
}
