import { useEffect, useState } from 'react';

/** The value once it has stopped changing for a moment. */
export function useDebounced(value: string, milliseconds = 120): string {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return settled;
}
