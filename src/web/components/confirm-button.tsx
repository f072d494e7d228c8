import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Dialog } from './dialog.tsx';
import { DialogButton } from './dialog-button.tsx';
import { Form } from './forms/form.tsx';

interface Props {
  /** Such as "Delete". */
  verb: string;
  subject: string;
  action: () => Promise<unknown>;
  /** What will follow from it. */
  children: ReactNode;
}

/** A button for what cannot be taken back. It asks first. */
export function ConfirmButton(props: Props) {
  return (
    <DialogButton text={props.verb} label={`${props.verb} ${props.subject}`} tone="quiet">
      {(close) => <Question {...props} onClose={close} />}
    </DialogButton>
  );
}

function Question({ verb, subject, action, children, onClose }: Props & { onClose: () => void }) {
  const write = useMutation({ mutationFn: action, onSuccess: onClose });
  return (
    <Dialog title={`${verb} ${subject}?`} onClose={onClose}>
      <Form submit={verb} tone="danger" state={write} onSubmit={write.mutate} onCancel={onClose}>
        <div className="stack wrap">{children}</div>
      </Form>
    </Dialog>
  );
}
