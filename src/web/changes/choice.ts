import type { ChangeSelection } from '../../client/index.ts';

const NAMES = ['changeset', 'days', 'from', 'to', 'actor', 'origin', 'service'] as const;
const DEFAULT_DAYS = '7';

/** The changes that the address asks for. What it leaves out is empty. */
export type Choice = Record<(typeof NAMES)[number], string>;

export function readChoice(parameters: URLSearchParams): Choice {
  const choice = Object.fromEntries(NAMES.map((name) => [name, parameters.get(name) ?? ''])) as Choice;
  if (choice.changeset || choice.from || choice.to) return { ...choice, days: '' };
  return { ...choice, days: /^[1-9]\d{0,3}$/.test(choice.days) ? choice.days : DEFAULT_DAYS };
}

export function selectionOf({ changeset, days, from, to, actor }: Choice): ChangeSelection {
  return {
    changeset: changeset || undefined,
    actor: actor || undefined,
    from: days ? daysAgo(Number(days)) : from || undefined,
    to: to || undefined,
  };
}

export const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();
