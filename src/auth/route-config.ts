import { NO_STORE } from '../platform/http/caching.ts';

export const tags = ['Access'];

export const ADMIN = { role: 'admin' } as const;
export const ADMIN_READ = { role: 'admin', cache: NO_STORE } as const;
