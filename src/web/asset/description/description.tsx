import type { Asset } from '../../../client/index.ts';
import { useMayEdit } from '../../api/caller.ts';
import { Icon } from '../../components/icon.tsx';
import { Section } from '../../components/section.tsx';
import { useEditing } from '../../lib/use-editing.ts';
import { Markdown } from '../../markdown/markdown.tsx';
import { DescriptionEditor } from './description-editor.tsx';
import { PinMark } from './pin-mark.tsx';

export function Description({ asset }: { asset: Asset }) {
  const { isEditing, start, stop } = useEditing();
  const edit = useMayEdit(asset) && (
    <button type="button" className="button quiet" aria-label="Edit the description" onClick={start}>
      <Icon name="pencil" />
      Edit
    </button>
  );

  return (
    <Section title="Description" note={<PinMark asset={asset} trail={[]} />} action={edit}>
      {isEditing && <DescriptionEditor asset={asset} trail={[]} current={asset.description} onDone={stop} />}
      {!isEditing &&
        (asset.description ? (
          <Markdown text={asset.description} />
        ) : (
          <p className="muted">No description yet.</p>
        ))}
    </Section>
  );
}
