import { SETTINGS, valueAsText } from '../../src/platform/config/keys.ts';

export const SETTINGS_DOC = new URL('../../docs/reference/configuration.md', import.meta.url);

const TABLE = /^\| Setting \| Default \| Meaning \|\n(\|.*\n)*/m;

/** The page, with its table of settings made anew from the schema. */
export function withSettingsTable(page) {
  if (!TABLE.test(page)) throw new Error('docs/reference/configuration.md has lost its table of settings');
  const rows = SETTINGS.map(({ key, default: value, description, choices, isSecret }) => {
    const oneOf = choices.length > 0 && `One of ${choices.map(code).join(', ')}`;
    const meaning = [description, oneOf, isSecret && 'Secret'].filter(Boolean).join('. ');
    return `| ${code(key)} | ${code(valueAsText(value))} | ${meaning.replace(/[|*<]/g, '\\$&')} |\n`;
  });
  return page.replace(TABLE, () => `| Setting | Default | Meaning |\n|---|---|---|\n${rows.join('')}`);
}

const code = (text) => text && `\`${text}\``;
