import { Link } from 'wouter';
import type { TagTemplate } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { ConfirmButton } from '../components/confirm-button.tsx';
import { DialogButton } from '../components/dialog-button.tsx';
import { LongText } from '../components/values/long-text.tsx';
import { withParameters } from '../lib/paths.ts';
import { TYPE_NAMES } from '../tags/values.ts';
import { TemplateDialog } from './template-dialog.tsx';

export function TemplateCard({ template, mayEdit }: { template: TagTemplate; mayEdit: boolean }) {
  const { urn, display_name, description, propagate, fields } = template;
  return (
    <article className="card" aria-label={display_name}>
      <div className="card-head">
        <h2 className="wrap">{display_name}</h2>
        <code className="muted wrap">{urn}</code>
        {propagate && <span className="badge accent">Inherited downstream</span>}
        <div className="flow push">
          <Link href={withParameters('/', { tag: urn })} className="button quiet">
            Tagged assets
          </Link>
          {mayEdit && (
            <>
              <DialogButton text="Edit" label={`Edit ${display_name}`} tone="quiet">
                {(close) => <TemplateDialog template={template} onClose={close} />}
              </DialogButton>
              <ConfirmButton verb="Delete" subject={display_name} action={() => api().templates.delete(urn)}>
                Only a template that no tag uses can be deleted here.
              </ConfirmButton>
            </>
          )}
        </div>
        {description && (
          <p className="muted wrap">
            <LongText text={description} />
          </p>
        )}
      </div>
      <table className="table fields">
        <tbody>
          {fields.map((field) => (
            <tr key={field.id}>
              <th scope="row" title={field.urn}>
                {field.display_name}
              </th>
              <td className="muted">
                {TYPE_NAMES[field.data_type]}
                {field.required && ', required'}
              </td>
              <td className="whole-line">
                <LongText text={field.description} />
                <div className="flow">
                  {field.options.map((option) => (
                    <span key={option} className="badge">
                      {option}
                    </span>
                  ))}
                </div>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </article>
  );
}
