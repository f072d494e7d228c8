import type { Discussion } from '../../client/index.ts';

export const KINDS = { qanda: 'Question', issues: 'Issue', openended: 'Conversation' } satisfies Record<
  Discussion['type'],
  string
>;
