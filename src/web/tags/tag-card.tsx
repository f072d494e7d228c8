import type { Tag } from '../../client/index.ts';
import { Icon } from '../components/icon.tsx';
import { IconButton } from '../components/icon-button.tsx';
import { ValueList } from '../components/values/value-list.tsx';
import { Origin } from './origin.tsx';
import { showTagValue } from './values.ts';

export function TagCard({ tag, onEdit }: { tag: Tag; onEdit?: () => void }) {
  const name = tag.template_display_name;
  return (
    <div className={tag.inherited_from ? 'tag-card inherited' : 'tag-card'}>
      <div className="row">
        <Icon name="tag" />
        <strong className="clip">{name}</strong>
        {onEdit && <IconButton icon="pencil" label={`Edit the tag ${name}`} onClick={onEdit} />}
      </div>
      <ValueList values={tag.tag_values.map((value) => [value.field_display_name, showTagValue(value)])} />
      {tag.column && (
        <p className="muted small wrap">
          On <code>{tag.column}</code>, which is not among the columns
        </p>
      )}
      {tag.inherited_from && (
        <p className="muted small wrap">
          Inherited from <Origin origin={tag.inherited_from} />
        </p>
      )}
    </div>
  );
}
