/**
 * The audit actions that are events, by resource. Readers may follow the feed, so this is a list of what
 * is shown and not of what is hidden: credentials, policies, sign-ins, webhooks and the actions of a
 * program that embeds Cairn stay in the audit API, for admins.
 */
const VERBS = {
  asset: ['create', 'update', 'delete', 'restore', 'purge', 'pin'],
  lineage: ['update'],
  tag: ['create', 'update', 'delete'],
  template: ['create', 'update', 'delete'],
  probe: ['create', 'update'],
  star: ['create', 'delete'],
  discussion: ['create', 'update'],
  comment: ['create', 'update', 'delete'],
};

export const EVENT_RESOURCES = Object.keys(VERBS);

const EVENT_ACTIONS = Object.entries(VERBS).flatMap(([resource, verbs]) =>
  verbs.map((verb) => `${resource}.${verb}`),
);

/** The events that patterns such as `asset.update` and `tag.*` name. No pattern at all names every one. */
export function actionsMatching(patterns: string[]): string[] {
  if (patterns.length === 0) return EVENT_ACTIONS;
  return EVENT_ACTIONS.filter(
    (action) => patterns.includes(action) || patterns.includes(action.replace(/\w+$/, '*')),
  );
}
