import { CopyButton } from '../components/copy-button.tsx';
import { Form } from '../components/forms/form.tsx';
import { Notice } from '../components/states/notice.tsx';

interface Props {
  name: string;
  value: string;
  /** How to use it. */
  hint: string;
  onClose: () => void;
}

/** A credential that the server will never give again. */
export function ShownOnce({ name, value, hint, onClose }: Props) {
  return (
    <Form submit="I have stored it" onSubmit={onClose}>
      <Notice tone="warn" role="status">
        <p>Store this {name} now. It is shown only this once.</p>
      </Notice>
      <div className="shown-once">
        <pre>{value}</pre>
        <CopyButton text={value} label={`Copy the ${name}`} />
      </div>
      <p className="muted small wrap">{hint}</p>
    </Form>
  );
}
