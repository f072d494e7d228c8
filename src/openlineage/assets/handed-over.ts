import type { Patch } from '../../ingest/change.ts';
import { deriveAsset } from '../../ingest/statements/derive.ts';
import { BY_HAND } from '../../ingest/statements/statement.ts';
import { type Column, columnsByName } from '../../model/columns.ts';
import { NO_CONTENT } from '../../model/content.ts';
import { Editor } from '../../model/editor.ts';
import type { Path } from '../../model/schemas/version.ts';
import { indexBy } from '../../platform/collections.ts';
import { textIn } from '../../platform/json/loose.ts';
import type { JsonObject } from '../../platform/json/values.ts';
import { userKey } from '../../platform/users.ts';
import type { Dossier } from './store.ts';

/**
 * The edits that give `target` what people wrote on `source`: first what they pinned, and then the rest. A
 * pinned description replaces one that is not pinned. Anything else only fills a gap.
 */
export function handedOver(source: Dossier, { asset: target }: Dossier): { pinned: Patch; plain: Patch } {
  const { asset } = source;
  const ofSources = new Map([...source.statements].filter(([origin]) => origin !== BY_HAND));
  const unedited = deriveAsset(ofSources, NO_CONTENT, asset.service);
  const [edited, before, present] = [new Editor(asset), new Editor(unedited), new Editor(target)];
  const [pins, targetPins] = [asset, target].map((one) => new Set(one.pins.map(String)));

  const textAt = (path: Path, isPinned: boolean) => {
    if (pins?.has(String(path)) !== isPinned || targetPins?.has(String(path))) return undefined;
    const text = textIn(edited.get(path));
    return isPinned || (text !== before.get(path) && !present.get(path)) ? text : undefined;
  };
  const columnsAt = (holder: JsonObject, path: Path, isPinned: boolean): Column[] =>
    [...(columnsByName(holder.columns)?.values() ?? [])].flatMap((column) => {
      const own = [...path, 'columns', column.name];
      const [description, columns] = [
        textAt([...own, 'description'], isPinned),
        columnsAt(column, own, isPinned),
      ];
      if (!description && columns.length === 0) return [];
      return {
        name: column.name,
        ...(description && { description }),
        ...(columns.length > 0 && { columns }),
      };
    });
  const descriptions = (isPinned: boolean): Patch => {
    const columns = columnsAt(target.data, ['data'], isPinned);
    return {
      description: textAt(['description'], isPinned),
      data: columns.length > 0 ? { columns } : undefined,
    };
  };

  const labels = Object.entries(asset.labels).filter(([key, value]) => before.get(['labels', key]) !== value);
  const knownOwners = indexBy([...unedited.owners, ...target.owners], userKey);
  const owners = asset.owners.filter((owner) => !knownOwners.has(userKey(owner)));
  return {
    pinned: descriptions(true),
    plain: {
      ...descriptions(false),
      labels: labels.length > 0 ? { ...Object.fromEntries(labels), ...target.labels } : undefined,
      owners: owners.length > 0 ? [...target.owners, ...owners] : undefined,
    },
  };
}
