import type {
  ListedTag,
  NewTag,
  NewTagTemplate,
  Tag,
  TagEvent,
  TagTemplate,
  TagTemplateEdit,
} from '../../tags/schema.ts';
import { byCursor, type CursorPage, type CursorQuery, type OffsetPage, type PageQuery } from '../pages.ts';
import type { Transport } from '../transport.ts';
import { path } from '../urls.ts';
import type { AssetChoice } from './assets.ts';

export interface TagChoice extends AssetChoice {
  column?: string;
}

export interface AtTime {
  as_of?: string | Date;
}

export interface TagHistoryQuery extends TagChoice, CursorQuery {
  template_urn?: string;
}

export interface TagListQuery extends CursorQuery, AtTime {
  template_urn?: string;
  include_deleted?: boolean;
}

export function templates(http: Transport) {
  const list = (query?: PageQuery) => http.data<TagTemplate[]>('GET', '/tags/templates', { query });

  return {
    list,
    iterate: (query: CursorQuery = {}) =>
      byCursor(query, (page) =>
        http.request<OffsetPage<TagTemplate>>('GET', '/tags/templates', { query: page }),
      ),
    get: (urn: string) => http.data<TagTemplate>('GET', path`/tags/templates/${urn}`),
    create: (body: NewTagTemplate) => http.data<TagTemplate>('POST', '/tags/templates', { body }),
    update: (urn: string, body: TagTemplateEdit) =>
      http.data<TagTemplate>('PUT', path`/tags/templates/${urn}`, { body, repeatable: true }),
    delete: (urn: string, query?: { force?: boolean }) =>
      http.perform('DELETE', path`/tags/templates/${urn}`, { query }),
  };
}

export function tags(http: Transport) {
  const list = (query: TagListQuery = {}) =>
    http.request<CursorPage<ListedTag>>('GET', '/tags/assets', { query });
  const tagPath = (id: string, template: string) => path`/tags/assets/${id}/templates/${template}`;

  return {
    /** The tags of all assets. */
    list,
    iterate: (query: TagListQuery = {}) => byCursor(query, list),
    ofAsset: (id: string, query?: TagChoice & AtTime & { inherited?: boolean }) =>
      http.data<Tag[]>('GET', path`/tags/assets/${id}`, { query }),
    /** Who changed an asset's tags, and when. Newest first. */
    history: (id: string, query?: TagHistoryQuery) =>
      http.request<CursorPage<TagEvent>>('GET', path`/tags/assets/${id}/history`, { query }),
    get: (id: string, template: string, query?: TagChoice & AtTime) =>
      http.data<Tag>('GET', tagPath(id, template), { query }),
    create: (body: NewTag, query?: AssetChoice) => http.data<Tag>('POST', '/tags/assets', { body, query }),
    /** Merges values; null removes an optional one. */
    update: (id: string, template: string, body: Pick<NewTag, 'tag_values'>, query?: TagChoice) =>
      http.data<Tag>('PUT', tagPath(id, template), { body, query, repeatable: true }),
    delete: (id: string, template: string, query?: TagChoice) =>
      http.perform('DELETE', tagPath(id, template), { query }),
  };
}
