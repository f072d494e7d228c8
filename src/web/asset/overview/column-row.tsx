import { useState } from 'react';
import { Link } from 'wouter';
import type { Asset, Tag } from '../../../client/index.ts';
import { useMayEdit } from '../../api/caller.ts';
import { useAsOf } from '../../api/past.ts';
import { Icon } from '../../components/icon.tsx';
import { IconButton } from '../../components/icon-button.tsx';
import { LongText } from '../../components/values/long-text.tsx';
import { Name } from '../../components/values/name.tsx';
import type { Column } from '../../lib/columns.ts';
import { assetPath } from '../../lib/paths.ts';
import { useEditing } from '../../lib/use-editing.ts';
import { Markdown } from '../../markdown/markdown.tsx';
import { ColumnTag } from '../../tags/column-tag.tsx';
import { tagKey } from '../../tags/queries.ts';
import { TagDialog } from '../../tags/tag-dialog.tsx';
import { DescriptionEditor } from '../description/description-editor.tsx';
import { PinMark } from '../description/pin-mark.tsx';
import type { Key } from './find-keys.ts';
import { KeyMarks } from './keys.tsx';

interface Props {
  asset: Asset;
  column: Column;
  /** The keys that it is a part of. */
  keys: Key[];
  tags: Tag[];
}

export function ColumnRow({ asset, column, keys, tags }: Props) {
  const as_of = useAsOf();
  const { name, trail, description } = column;
  const mayEdit = useMayEdit(asset);
  const { isEditing, start, stop } = useEditing();
  const [isTagging, setTagging] = useState(false);
  const ownName = trail.at(-1) ?? '';

  return (
    <tr>
      <th scope="row" className="mono">
        <span className="muted">
          <Name text={name.slice(0, -ownName.length)} />
        </span>
        <wbr />
        <Name text={ownName} />
      </th>
      <td className="mono muted">
        <LongText text={column.dataType} />{' '}
        {column.isNullable === false && <span className="not-null">not null</span>}
      </td>
      <td className="whole-line">
        {isEditing && <DescriptionEditor asset={asset} trail={trail} current={description} onDone={stop} />}
        <div className="flow">
          <KeyMarks keys={keys} />
          {!isEditing && description && <Markdown text={description} />}
          {!isEditing && <PinMark asset={asset} trail={trail} />}
          {[...new Set(column.keywords)].map((word) => (
            <span key={word} className="badge">
              {word}
            </span>
          ))}
          {tags.map((tag) => (
            <ColumnTag key={tagKey(tag)} tag={tag} />
          ))}
        </div>
        {isTagging && <TagDialog asset={asset} column={name} onClose={() => setTagging(false)} />}
      </td>
      <td className="column-actions">
        {mayEdit && column.isEditable && (
          <IconButton icon="pencil" label={`Edit the description of ${name}`} onClick={start} />
        )}
        {mayEdit && <IconButton icon="tag" label={`Tag ${name}`} onClick={() => setTagging(true)} />}
        <Link
          href={assetPath(asset.id, 'lineage', { column: name, as_of })}
          className="button quiet square"
          aria-label={`Trace ${name}`}
          title={`Trace ${name}`}
        >
          <Icon name="lineage" />
        </Link>
      </td>
    </tr>
  );
}
