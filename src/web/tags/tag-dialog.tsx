import { useState } from 'react';
import type { Asset } from '../../client/index.ts';
import { Dialog } from '../components/dialog.tsx';
import { Field } from '../components/forms/field.tsx';
import { Form } from '../components/forms/form.tsx';
import { Select } from '../components/forms/select.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { useTags, useTemplates } from './queries.ts';
import { TagForm } from './tag-form.tsx';

interface Props {
  asset: Asset;
  /** Empty for the asset itself. */
  column: string;
  /** The URN of the template to start with. */
  template?: string;
  onClose: () => void;
}

export function TagDialog({ asset, column, template: first, onClose }: Props) {
  const templates = useTemplates();
  const own = useTags(asset).data?.filter((tag) => tag.column === column && !tag.inherited_from) ?? [];
  const [urn, setUrn] = useState(first ?? (column && own[0]?.template_urn));
  const template = templates.data?.find((one) => one.urn === urn) ?? templates.data?.[0];
  const tag = own.find(({ template_urn }) => template_urn === template?.urn);

  return (
    <Dialog title={`Tag ${column || asset.name}`} onClose={onClose}>
      <Loaded query={templates}>
        {(all) =>
          template ? (
            <>
              <Field label="Template" hint={template.description}>
                {(control) => (
                  <Select
                    {...control}
                    options={all.map((one) => ({ value: one.urn, label: one.display_name }))}
                    value={template.urn}
                    onChange={setUrn}
                  />
                )}
              </Field>
              <TagForm
                key={template.urn}
                asset={asset}
                column={column}
                template={template}
                tag={tag}
                onDone={onClose}
              />
            </>
          ) : (
            <Form submit="Close" onSubmit={onClose}>
              <p>
                A tag is made from a template, and there is none yet. An admin creates one under Templates.
              </p>
            </Form>
          )
        }
      </Loaded>
    </Dialog>
  );
}
