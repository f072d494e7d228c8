import { type ReactNode, useState } from 'react';
import { Icon, type IconName } from './icon.tsx';

interface Props {
  text: string;
  /** The name that is read aloud, where several buttons have the same text. */
  label?: string;
  icon?: IconName;
  tone?: 'primary' | 'quiet' | '';
  /** The dialog. */
  children: (close: () => void) => ReactNode;
}

/** A button that opens a dialog. */
export function DialogButton({ text, label, icon, tone = '', children }: Props) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className={`button ${tone}`} aria-label={label} onClick={() => setOpen(true)}>
        {icon && <Icon name={icon} />}
        {text}
      </button>
      {isOpen && children(() => setOpen(false))}
    </>
  );
}
