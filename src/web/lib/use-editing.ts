import { useRef, useState } from 'react';

/** Whether an inline editor is open. Closing it gives focus back to the button that opened it. */
export function useEditing() {
  const [isEditing, setEditing] = useState(false);
  const opener = useRef<Element>(null);
  return {
    isEditing,
    start() {
      opener.current = document.activeElement;
      setEditing(true);
    },
    stop() {
      setEditing(false);
      if (opener.current instanceof HTMLElement) opener.current.focus();
    },
  };
}
