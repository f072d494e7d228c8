import { useState } from 'react';
import { Link } from 'wouter';
import type { Asset, Tag } from '../../../client/index.ts';
import { useMayEdit } from '../../api/caller.ts';
import { Icon } from '../../components/icon.tsx';
import { IconButton } from '../../components/icon-button.tsx';
import { LongText } from '../../components/values/long-text.tsx';
import type { Column } from '../../lib/columns.ts';
import { assetPath } from '../../lib/paths.ts';
import { useEditing } from '../../lib/use-editing.ts';
import { Markdown } from '../../markdown/markdown.tsx';
import { ColumnTag } from '../../tags/column-tag.tsx';
import { tagKey } from '../../tags/queries.ts';
import { TagDialog } from '../../tags/tag-dialog.tsx';
import { DescriptionEditor } from '../description/description-editor.tsx';
import { PinMark } from '../description/pin-mark.tsx';

export function ColumnRow({ asset, column, tags }: { asset: Asset; column: Column; tags: Tag[] }) {
  const { name, trail, description } = column;
  const mayEdit = useMayEdit(asset);
  const { isEditing, start, stop } = useEditing();
  const [isTagging, setTagging] = useState(false);
  const ownName = trail.at(-1) ?? '';

  return (
    <tr>
      <th scope="row" className="mono">
        <span className="muted">{name.slice(0, -ownName.length)}</span>
        {ownName}
      </th>
      <td className="mono muted">
        <LongText text={column.dataType} />{' '}
        {column.isNullable === false && <span className="not-null">not null</span>}
      </td>
      <td className="whole-line">
        {isEditing && <DescriptionEditor asset={asset} trail={trail} current={description} onDone={stop} />}
        <div className="flow">
          {!isEditing && description && <Markdown text={description} />}
          {!isEditing && <PinMark asset={asset} trail={trail} />}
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
          href={assetPath(asset.id, 'lineage', { column: name })}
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
