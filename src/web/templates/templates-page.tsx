import { useState } from 'react';
import { useCaller } from '../api/caller.ts';
import { Icon } from '../components/icon.tsx';
import { Empty } from '../components/states/empty.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { useFirst } from '../lib/use-first.ts';
import { useTitle } from '../lib/use-title.ts';
import { useTemplates } from '../tags/queries.ts';
import { TemplateCard } from './template-card.tsx';
import { NewTemplate } from './template-dialog.tsx';
import '../tags/tags.css';

export function TemplatesPage() {
  useTitle('Tag templates');
  const templates = useTemplates();
  const list = useFirst(templates.data ?? [], 30);
  const isAdmin = useCaller().role === 'admin';
  const [isCreating, setCreating] = useState(false);

  return (
    <div className="page templates stack">
      <div className="flow">
        <div>
          <h1>Tag templates</h1>
          <p className="muted">A template names the fields that a tag on an asset or a column fills in.</p>
        </div>
        {isAdmin && (
          <button type="button" className="button primary push" onClick={() => setCreating(true)}>
            <Icon name="plus" />
            New template
          </button>
        )}
      </div>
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
        <TemplateCard key={template.urn} template={template} />
      ))}
      <ShowMore list={list} />
      {isCreating && <NewTemplate onClose={() => setCreating(false)} />}
    </div>
  );
}
