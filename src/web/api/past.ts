import { createContext, use } from 'react';

export const AsOfContext = createContext<string | undefined>(undefined);

/** The past time at which the asset on the page is shown. Undefined in the present. */
export const useAsOf = () => use(AsOfContext);
