import { useMemo } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';
import { type Parameters, withParameters } from './paths.ts';

/**
 * A view's state, kept in the query string so that it can be shared. The router's own hook decodes
 * the string twice, which spoils a name that holds a percent sign.
 */
export function useUrlState() {
  const search = useSearch();
  const parameters = useMemo(() => new URLSearchParams(search), [search]);
  return [parameters, update] as const;
}

function update(changes: Parameters, { replace = false } = {}): void {
  navigate(withParameters(location.pathname, changes, location.search), { replace });
}
