import type { Tag } from '../../client/index.ts';
import { Icon } from '../components/icon.tsx';
import { Origin } from './origin.tsx';
import { showTagValue } from './values.ts';

export function ColumnTag({ tag }: { tag: Tag }) {
  const inFull = tag.tag_values.map((value) => `${value.field_display_name}: ${showTagValue(value)}`);
  // A bare "Yes" says nothing, so such a value goes with its field's name.
  const inShort = tag.tag_values.map((value, index) =>
    typeof value.field_value === 'string' ? showTagValue(value) : inFull[index],
  );
  return (
    <span className={tag.inherited_from ? 'column-tag inherited' : 'column-tag'} title={inFull.join('\n')}>
      <span className="row">
        <Icon name="tag" />
        <span className="clip">
          <strong>{tag.template_display_name}</strong> {inShort.join(', ')}
        </span>
      </span>
      {tag.inherited_from && (
        <span className="clip">
          from <Origin origin={tag.inherited_from} />
        </span>
      )}
    </span>
  );
}
