import { stringify } from 'yaml';
import { SETTINGS } from './keys.ts';

const HEADING = `# Cairn's settings. Each is shown with its default; remove the "# " to change one.
# Environment variables and flags win over this file.
`;

/** A configuration file that names every setting and changes none, so that later defaults still apply. */
export function configTemplate(): string {
  const lines: string[] = [];
  const opened = new Set<string>();
  for (const setting of SETTINGS) {
    const path = setting.key.split('.');
    path.slice(0, -1).forEach((name, depth) => {
      const section = path.slice(0, depth + 1).join('.');
      if (opened.has(section)) return;
      opened.add(section);
      lines.push(`${depth === 0 ? '\n' : ''}${'  '.repeat(depth)}${name}:`);
    });
    const indent = '  '.repeat(path.length - 1);
    const value =
      setting.default === undefined ? '' : stringify(setting.default, { collectionStyle: 'flow' });
    const choices = setting.choices.length > 0 ? ` (${setting.choices.join(', ')})` : '';
    lines.push(
      `${indent}## ${setting.description}${choices}`,
      `${indent}# ${path.at(-1)}: ${value}`.trimEnd(),
    );
  }
  return `${HEADING}${lines.join('\n')}\n`;
}
