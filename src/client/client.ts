import type { CallOptions, ClientOptions } from './options.ts';
import { keys, policies, secrets, serviceUsers } from './resources/access.ts';
import { assets, folders } from './resources/assets.ts';
import { changes, changesets } from './resources/changes.ts';
import { comments, discussions } from './resources/discussions.ts';
import { events, webhooks } from './resources/events.ts';
import { exporter } from './resources/export.ts';
import { imports } from './resources/imports.ts';
import { lineage } from './resources/lineage.ts';
import { names } from './resources/names.ts';
import { openLineage } from './resources/openlineage.ts';
import { origins } from './resources/origins.ts';
import { probes } from './resources/probes.ts';
import { search } from './resources/search.ts';
import { sessions } from './resources/sessions.ts';
import { stars } from './resources/stars.ts';
import { tags, templates } from './resources/tags.ts';
import { users } from './resources/users.ts';
import { versions } from './resources/versions.ts';
import { type TokenSource, tokenSource } from './tokens.ts';
import { type Method, type RequestOptions, Transport } from './transport.ts';
import { baseUrl } from './urls.ts';

const resources = (http: Transport) => ({
  assets: assets(http),
  folders: folders(http),
  export: exporter(http),
  imports: imports(http),
  names: names(http),
  origins: origins(http),
  versions: versions(http),
  changes: changes(http),
  changesets: changesets(http),
  lineage: lineage(http),
  search: search(http),
  templates: templates(http),
  tags: tags(http),
  probes: probes(http),
  stars: stars(http),
  discussions: discussions(http),
  comments: comments(http),
  events: events(http),
  webhooks: webhooks(http),
  users: users(http),
  serviceUsers: serviceUsers(http),
  secrets: secrets(http),
  keys: keys(http),
  policies: policies(http),
  sessions: sessions(http),
  openLineage: openLineage(http),
});

export interface Client extends ReturnType<typeof resources> {
  /** Calls any route and gives the whole reply. `path` may leave out /v1beta1. */
  request<Reply = unknown>(method: Method, path: string, options?: RequestOptions): Promise<Reply>;
  /** A client that shares this one's tokens, as in `client.with({ signal }).assets.get(id)`. */
  with(options: CallOptions): Client;
}

export function createClient(given: ClientOptions): Client {
  const options = { ...given, url: baseUrl(given.url) };
  return assemble(options, tokenSource(options));
}

function assemble(options: ClientOptions, tokens: TokenSource): Client {
  const http = new Transport(options, tokens);
  return {
    ...resources(http),
    request: (method, path, request) => http.request(method, path, request),
    with: (changed) =>
      assemble({ ...options, ...changed, headers: { ...options.headers, ...changed.headers } }, tokens),
  };
}
