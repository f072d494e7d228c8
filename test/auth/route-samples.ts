import { randomBytes, randomUUID } from 'node:crypto';
import { toolCall } from '../mcp/messages.ts';
import { ref, table, uniqueUrn } from '../support/assets.ts';

/** In everything that `furnish` stores, and in no request that a sample makes. */
export const PRIVATE = 'confidential';

/** Things for a request to name. Each is made when it is first asked for, by `author` where that matters. */
export function furnish(server, author = server.admin) {
  const { admin } = server;
  const post = (path, body = {}, as = admin) => as.ok('POST', path, body);
  const urn = uniqueUrn();
  const makers = {
    urn: async () => (await get('asset')) && urn,
    async asset() {
      const neighbours = (side) => [ref(`${PRIVATE}-${side}-${urn}`, { columns: [{ from: 'a', to: 'a' }] })];
      const lineage = { upstreams: neighbours('source'), downstreams: neighbours('target') };
      await admin.upsert(table(urn, { name: `${PRIVATE} orders` }), lineage);
      return (await admin.upsert(ref(urn, { description: PRIVATE }))).id;
    },
    async origin() {
      const origin = uniqueUrn('origin');
      return (
        (await admin.upsert(ref(await get('urn'), { labels: { [PRIVATE]: 'yes' } }), { origin })) && origin
      );
    },
    async template() {
      const fields = [{ urn: 'note', data_type: 'string' }];
      return (await post('/tags/templates', { urn: uniqueUrn(), display_name: PRIVATE, fields })).data.urn;
    },
    tag: async () => (await post('/tags', await newTag(get, PRIVATE))).data.template_urn,
    star: async () => (await author.ok('PUT', `/me/starred/${await get('asset')}`)) && get('asset'),
    async changeset() {
      const name = uniqueUrn('changeset');
      await admin.as({ 'cairn-changeset': name }).upsert(ref(await get('urn'), { url: PRIVATE }));
      return name;
    },
    probe: async () => post(`/assets/${await get('asset')}/probes`, { status: PRIVATE }),
    discussion: async () => (await post('/discussions', newDiscussion(PRIVATE), author)).id,
    async discussionKey() {
      const discussion = importedPost();
      return (await post('/imports/discussions', { items: [discussion] })) && discussion.key;
    },
    comment: async () =>
      (await post(`/discussions/${await get('discussion')}/comments`, { body: PRIVATE }, author)).id,
    user: async () => (await post('/organizations/default/serviceusers', { title: PRIVATE })).serviceuser.id,
    secret: async () =>
      (await post(`/serviceusers/${await get('user')}/secrets`, { title: PRIVATE })).secret.id,
    key: async () => (await post(`/serviceusers/${await get('user')}/keys`, { title: PRIVATE })).key.kid,
    policy: async () => (await post('/organizations/default/policies', newPolicy(PRIVATE))).policy.id,
    // Paused, so that nothing is ever sent.
    webhook: async () =>
      (await post('/webhooks', { url: `${server.url}/${PRIVATE}`, enabled: false })).data.id,
    // Written as a sign-in would, so that a suite needs no provider.
    async signedIn() {
      const id = randomUUID();
      await server.sql(
        `INSERT INTO sessions (id, token_hash, client, person_id, issuer, subject, name, email, is_email_verified,
                               groups, signed_in_at)
         VALUES ($1, $2, 'cli', $1, 'https://id.example.com', $2, $3, '', false, '{}', now())`,
        [id, id, PRIVATE],
      );
      return id;
    },
    author: async () => author.id,
    url: async () => server.url,
  };
  const made = {};
  const get = (name) => (made[name] ??= makers[name]());
  return get;
}

const note = (field_value) => ({ tag_values: [{ field_urn: 'note', field_value }] });
const newTag = async (get, text) => ({
  asset_id: await get('asset'),
  template_urn: await get('template'),
  ...note(text),
});
const newDiscussion = (title) => ({ title, body: title, type: 'qanda' });
const newPolicy = (team) => ({
  principal_id: `${team}@example.com`,
  principal_type: 'user',
  role_id: 'reader',
});
const newTemplate = () => ({ display_name: 'Edited', fields: [{ urn: 'score', data_type: 'double' }] });
const edit = async (get) => ({ asset: table(await get('urn'), { description: 'edited' }) });
const PERSON = { email: 'ada@example.com' };
const DATES = { created_at: '2024-01-02T03:04:05Z', updated_at: '2024-01-02T03:04:05Z' };
const imported = async (get, item) => ({
  items: [{ asset: { id: await get('asset'), ...ref(await get('urn')) }, ...DATES, ...item }],
});
const importedPost = () => ({
  key: randomUUID(),
  ...newDiscussion('old'),
  state: 'open',
  owner: PERSON,
  ...DATES,
});
const runEvent = () => ({
  eventType: 'COMPLETE',
  eventTime: '2026-01-02T03:04:05Z',
  producer: 'https://example.com/scheduler',
  run: { runId: randomUUID() },
  job: { namespace: 'scheduler', name: uniqueUrn('job') },
});

/** What a path parameter names, by the text before it. The first match counts. */
const PARAMETERS: [RegExp, string][] = [
  [/\/tags\/assets\/.*\/templates\/$/, 'tag'],
  [/\/templates\/$/, 'template'],
  [/\/origins\/$/, 'origin'],
  [/\/me\/starred\/$/, 'star'],
  [/\/discussions\/$/, 'discussion'],
  [/\/comments\/$/, 'comment'],
  [/\/serviceusers\/$/, 'user'],
  [/\/secrets\/$/, 'secret'],
  [/\/keys\/$/, 'key'],
  [/\/policies\/$/, 'policy'],
  [/\/webhooks\/$/, 'webhook'],
  [/\/users\/$/, 'author'],
  [/\/lineage\/$/, 'urn'],
  [/$/, 'asset'],
];
const CONSTANTS = { ':org': 'default', ':version': '0.1' };

const QUERIES = {
  diffVersions: '?from=0.1&to=0.2',
  searchAssets: '?text=orders',
  suggestAssets: '?text=orders',
  listMyDiscussions: '?filter=all',
  endSessions: async (get) => `?person=${await get('signedIn')}`,
  groupAssets: '?groupby=name',
};

/** A route that is not named here is sent `{}`. */
const BODIES = {
  patchAsset: edit,
  putAsset: edit,
  patchAssets: async (get) => ({ items: [await edit(get)] }),
  deleteAssetsByQuery: async (get) => ({
    query_expr: `refreshed_at <= "2999-01-01 00:00:00" && type == "table" && service == "postgres" && urn == "${await get('urn')}"`,
  }),
  undoChanges: async (get) => ({ changeset: await get('changeset') }),
  syncAssets: () => ({ services: ['postgres'] }),
  createProbe: () => ({ status: 'passed' }),
  createTagTemplate: () => ({ urn: uniqueUrn(), ...newTemplate() }),
  updateTagTemplate: newTemplate,
  createTag: (get) => newTag(get, 'new'),
  createTagAtShortPath: (get) => newTag(get, 'new'),
  updateTag: () => note('edited'),
  createDiscussion: () => newDiscussion('new'),
  updateDiscussion: () => ({ title: 'edited' }),
  createComment: () => ({ body: 'new' }),
  updateComment: () => ({ body: 'edited' }),
  createOrganization: () => ({ name: uniqueUrn('organization') }),
  editServiceUser: () => ({ state: 'disabled' }),
  createPolicy: () => newPolicy('sales'),
  approveLogin: () => ({ token_hash: randomBytes(32).toString('hex') }),
  matchNames: async (get) => ({ names: [ref(await get('urn'))] }),
  getNeighbours: async (get) => ({ assets: [ref(await get('urn'))] }),
  callMcp: () => toolCall('search', { text: 'orders' }),
  createWebhook: async (get) => ({ url: await get('url'), enabled: false }),
  updateWebhook: () => ({ rotate_secret: true }),
  importAssets: () => {
    const versions = [{ version: '0.1', name: 'orders', updated_by: PERSON, updated_at: DATES.updated_at }];
    return { items: [{ id: randomUUID(), ...ref(uniqueUrn()), versions }] };
  },
  importTemplates: () => {
    const fields = [{ urn: 'score', data_type: 'double', ...DATES }];
    return { items: [{ urn: uniqueUrn(), display_name: 'Score', fields, ...DATES }] };
  },
  importTags: async (get) =>
    imported(get, {
      template_urn: await get('template'),
      values: [{ field_urn: 'note', value: 'old', ...DATES }],
    }),
  importProbes: (get) => imported(get, { id: randomUUID(), status: 'passed', timestamp: DATES.created_at }),
  importStars: (get) => imported(get, { user: PERSON }),
  importDiscussions: () => ({ items: [importedPost()] }),
  importComments: async (get) => ({
    items: [{ ...importedPost(), discussion_key: await get('discussionKey'), updated_by: PERSON }],
  }),
  postOpenLineageEvent: runEvent,
  postOpenLineageBatch: () => [runEvent()],
};

/** Reads whose questions are too long for a URL. */
const READING_POSTS = ['matchNames', 'getNeighbours', 'callMcp'];

/** One entry for each method of each route. */
export function routesOf({ catalog }) {
  return catalog.routes.flatMap(({ method, url, config, schema }) =>
    [method].flat().map((one) => ({
      method: one,
      url,
      name: `${one} ${url}`,
      declared: config.role,
      operation: schema?.operationId,
      isRead: one === 'GET' || one === 'HEAD' || READING_POSTS.includes(schema?.operationId),
    })),
  );
}

/** A request that the route should accept, as the arguments of `send`. */
export async function sampleRequest({ method, url, operation }, get) {
  let path = '';
  for (const part of url.split(/(:\w+|\*)/)) {
    const [, thing] = PARAMETERS.find(([before]) => before.test(path));
    const named = operation === 'starAsset' ? 'asset' : thing;
    path += /^[:*]/.test(part) ? (CONSTANTS[part] ?? (await get(named))) : part;
  }
  const body = ['GET', 'HEAD', 'DELETE'].includes(method)
    ? undefined
    : ((await BODIES[operation]?.(get)) ?? {});
  const query = QUERIES[operation] ?? '';
  return [method, path + (typeof query === 'function' ? await query(get) : query), body] as const;
}
