import { Link } from 'wouter';
import type { TagTemplate } from '../../client/index.ts';
import { LongText } from '../components/values/long-text.tsx';
import { withParameters } from '../lib/paths.ts';
import { TYPE_NAMES } from '../tags/values.ts';

export function TemplateCard({ template }: { template: TagTemplate }) {
  const { urn, display_name, description, propagate, fields } = template;
  return (
    <article className="card" aria-label={display_name}>
      <div className="card-head">
        <h2 className="wrap">{display_name}</h2>
        <code className="muted wrap">{urn}</code>
        {propagate && <span className="badge accent">Inherited downstream</span>}
        <Link href={withParameters('/', { tag: urn })} className="link push">
          Tagged assets
        </Link>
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
