import type { z } from 'zod';
import type { Key, Policy, policyInput, Secret, ServiceUser, serviceUserEdit } from '../../auth/schema.ts';
import { byCursor, type CursorQuery, type OffsetPage, type PageQuery } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';

export type { Key, Policy, Secret, ServiceUser };
export type NewPolicy = z.input<typeof policyInput>;
export type ServiceUserEdit = z.input<typeof serviceUserEdit>;

/** `org` is an organization's id or name. */
export function serviceUsers(http: Transport) {
  type Saved = { serviceuser: ServiceUser };
  return {
    iterate: (org: string, query: CursorQuery = {}) =>
      byCursor(query, (page) =>
        http.request<OffsetPage<ServiceUser>>('GET', path`/organizations/${org}/serviceusers`, {
          query: page,
        }),
      ),
    create: async (org: string, body: Omit<ServiceUserEdit, 'state'>) =>
      (await http.request<Saved>('POST', path`/organizations/${org}/serviceusers`, { body })).serviceuser,
    update: async (id: string, body: ServiceUserEdit) =>
      (await http.request<Saved>('PATCH', path`/serviceusers/${id}`, { body, repeatable: true })).serviceuser,
    delete: (id: string) => http.perform('DELETE', path`/serviceusers/${id}`),
  };
}

/** `holder` is a service user's id. */
export function secrets(http: Transport) {
  type Created = { secret: Secret & { secret: string } };
  return {
    list: (holder: string, query?: PageQuery) =>
      http.data<Secret[]>('GET', path`/serviceusers/${holder}/secrets`, { query }),
    /** Only this reply has the secret itself. */
    create: async (holder: string, body: { title?: string } = {}) =>
      (await http.request<Created>('POST', path`/serviceusers/${holder}/secrets`, { body })).secret,
    delete: (holder: string, id: string) =>
      http.perform('DELETE', path`/serviceusers/${holder}/secrets/${id}`),
  };
}

export function keys(http: Transport) {
  type Created = { key: Key & { private_key: string } };
  return {
    list: (holder: string, query?: PageQuery) =>
      http.data<Key[]>('GET', path`/serviceusers/${holder}/keys`, { query }),
    /** Only this reply has the private half. */
    create: async (holder: string, body: { title?: string } = {}) =>
      (await http.request<Created>('POST', path`/serviceusers/${holder}/keys`, { body })).key,
    delete: (holder: string, kid: string) =>
      http.perform('DELETE', path`/serviceusers/${holder}/keys/${kid}`),
  };
}

export function policies(http: Transport) {
  return {
    iterate: (org: string, query: CursorQuery = {}) =>
      byCursor(query, (page) =>
        http.request<OffsetPage<Policy>>('GET', path`/organizations/${org}/policies`, { query: page }),
      ),
    create: async (org: string, body: NewPolicy) =>
      (await http.request<{ policy: Policy }>('POST', path`/organizations/${org}/policies`, { body })).policy,
    delete: (org: string, id: string) => http.perform('DELETE', path`/organizations/${org}/policies/${id}`),
  };
}
