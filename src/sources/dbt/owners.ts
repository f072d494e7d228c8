import { objectIn, ownerNamed, textIn, textsIn } from '../../platform/json/loose.ts';
import { isObject, type Json, type JsonObject } from '../../platform/json/values.ts';
import type { User } from '../../platform/users.ts';

/** The owners that stand nearest to a resource: its own, else in its meta, else its group's. */
export function ownersOf(resource: JsonObject, groups: Map<Json | undefined, JsonObject>): Partial<User>[] {
  const config = objectIn(resource.config);
  const metas = [resource.meta, config.meta, resource.source_meta].map(objectIn);
  const group = groups.get(resource.group ?? config.group);
  const candidates = [resource.owner, ...metas.flatMap((meta) => [meta.owner, meta.owners]), group?.owner];
  return candidates.map(toOwners).find((owners) => owners.length > 0) ?? [];
}

/** Meta is free-form: an owner is a text, `{name, email}` with one address or several, or a list of those. */
function toOwners(given: Json | undefined): Partial<User>[] {
  if (Array.isArray(given)) return given.flatMap(toOwners);
  if (!isObject(given)) return textsIn(given).map(ownerNamed);
  const name = textIn(given.name);
  const emails = textsIn(given.email);
  if (emails.length > 0) return emails.map((email) => ({ email, name }));
  return name ? [{ name }] : [];
}
