import { printable } from './text.ts';

/**
 * Users' text as a code span, the one place where Markdown renders no markup, makes no link and mentions
 * no one. The fence is longer than any run of backticks inside.
 */
export function code(text: string): string {
  if (text === '') return '';
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const fence = '`'.repeat(longestRun + 1);
  const padding = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return fence + padding + printable(text) + padding + fence;
}

/** Cells are Markdown already. */
export function markdownTable(titles: string[], rows: string[][]): string[] {
  // Renderers disagree on a pipe after a backslash, so a zero-width space keeps the two apart.
  const escaped = (cell: string) => cell.replaceAll('\\|', '\\\u200b|').replaceAll('|', '\\|');
  return [titles, titles.map(() => '---'), ...rows].map((cells) => `| ${cells.map(escaped).join(' | ')} |`);
}
