import type { Json } from '../../platform/json/values.ts';
import { type Content, contentOf, sortOwners } from '../content.ts';
import { Editor } from '../editor.ts';
import type { ChangelogEntry } from '../schemas/version.ts';

export function applyChangelog(content: Content, changelog: ChangelogEntry[]): Content {
  if (changelog.length === 0) return content;
  const editor = new Editor(contentOf(content));
  for (const { type, path, to, index, reorder } of changelog) {
    if (type === 'delete') editor.remove(path);
    else if (!reorder) editor.set(path, to, index);
    else {
      const columns = (to as string[]).map((name) => editor.get([...path, name]) as Json);
      editor.set(path, columns);
    }
  }
  return { ...editor.result, owners: sortOwners(editor.result.owners) };
}
