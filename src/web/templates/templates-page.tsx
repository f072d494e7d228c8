import { useCaller } from '../api/caller.ts';
import { DialogButton } from '../components/dialog-button.tsx';
import { PageHead } from '../components/page-head.tsx';
import { Empty } from '../components/states/empty.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { useFirst } from '../lib/use-first.ts';
import { useTitle } from '../lib/use-title.ts';
import { useTemplates } from '../tags/queries.ts';
import { TemplateCard } from './template-card.tsx';
import { TemplateDialog } from './template-dialog.tsx';
import './templates.css';

export default function TemplatesPage() {
  useTitle('Tag templates');
  const templates = useTemplates();
  const list = useFirst(templates.data ?? [], 30);
  const isAdmin = useCaller().role === 'admin';
  const create = (
    <DialogButton text="New template" icon="plus" tone="primary">
      {(close) => <TemplateDialog onClose={close} />}
    </DialogButton>
  );

  return (
    <div className="page templates stack">
      <PageHead title="Tag templates" action={isAdmin && create}>
        A template names the fields that a tag on an asset or a column fills in.
      </PageHead>
      <Loaded query={templates}>
        {({ length }) =>
          length === 0 && (
            <Empty icon="tag" title="No templates yet">
              {isAdmin
                ? 'Create one, such as Privacy or Retention, to start tagging.'
                : 'An admin can create one.'}
            </Empty>
          )
        }
      </Loaded>
      {list.items.map((template) => (
        <TemplateCard key={template.urn} template={template} mayEdit={isAdmin} />
      ))}
      <ShowMore list={list} />
    </div>
  );
}
