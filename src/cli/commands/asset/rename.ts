import { type Command, InvalidArgumentError } from 'commander';
import type { Asset, UpsertBody } from '../../../client/index.ts';
import type { ColumnRename } from '../../../model/changelog/renames.ts';
import { identityOf, isSameIdentity } from '../../../model/identity.ts';
import { quote } from '../../../platform/errors.ts';
import { connect } from '../../connection.ts';
import { UsageError } from '../../errors.ts';
import { type AssetFlags, assetCommand, choiceOf } from '../../flags.ts';
import { assetHeading } from '../../output/assets.ts';
import { changeLines } from '../../output/changes.ts';
import { print, printJson, warn } from '../../output/terminal.ts';
import { type SubmitFlags, submit, withCheckFlags } from '../../submit/submit.ts';

type RenameFlags = AssetFlags &
  SubmitFlags & {
    column?: ColumnRename[];
    name?: string;
    newType?: string;
    newService?: string;
    replace?: boolean;
  };

export function addRenameCommand(parent: Command): void {
  withCheckFlags(
    assetCommand(parent, 'rename', 'Rename an asset or its columns; history, lineage and tags follow'),
  )
    .argument('[new-urn]', 'leave it out to rename only columns')
    .option('--column <old=new>', 'rename a column; may be repeated', columnRenames)
    .option('--name <name>', 'the new display name; by default it follows the URN, if it was the end of it')
    .option('--new-type <type>', 'also change its type')
    .option('--new-service <service>', 'also change its service')
    .option('--replace', 'an import has already made an asset under the new URN: take its place')
    .action(rename);
}

async function rename(id: string, urn: string | undefined, flags: RenameFlags): Promise<void> {
  if (!(urn || flags.column || flags.newType || flags.newService))
    throw new UsageError('give the new URN, or --column OLD=NEW');
  const client = connect(flags);
  const found = await client.assets.get(id, { ...choiceOf(flags), include_deleted: urn !== undefined });
  // Reads follow other names, and renaming a partition must not rename its table.
  if (urn && urn !== found.urn && id !== found.urn && id.toLowerCase() !== found.id)
    throw new UsageError(`${quote(id)} is another name of ${quote(found.urn)}; give that URN to rename it`);
  const body = toBody(found, urn ?? found.urn, flags);
  if (flags.check) return submit(client, [{ place: 'the command line', body }], flags);

  const reply = await client.assets.upsert(body);
  if (flags.json) return printJson(reply);
  for (const warning of reply.warnings) warn(id, warning);
  const heading = assetHeading(identityOf(body.asset));
  if (reply.outcome !== 'updated') return print([`${heading} has no new version.`]);
  return print([
    ...changeLines(reply.changelog, reply.breaking),
    `${heading} is now at version ${reply.version}.`,
  ]);
}

function toBody(found: Asset, urn: string, flags: RenameFlags): UpsertBody {
  const identity = { urn, type: flags.newType ?? found.type, service: flags.newService ?? found.service };
  const isMoved = !isSameIdentity(identity, found);
  return {
    asset: { ...identity, name: flags.name ?? (isMoved ? followingName(found, urn) : undefined) },
    renamed_from: isMoved ? { ...identityOf(found), replace: flags.replace } : undefined,
    renamed_columns: flags.column,
  };
}

/** `shop.public.orders` in `postgres://db/shop.public.orders` becomes the same part of the new URN. */
function followingName({ urn: old, name }: Asset, urn: string): string | undefined {
  if (!old.endsWith(name)) return undefined;
  const start = old.slice(0, old.length - name.length);
  if (start !== '' && !/[./:]$/.test(start)) return undefined;
  return (
    (urn.startsWith(start) ? urn.slice(start.length) : urn.slice(urn.lastIndexOf(start.slice(-1)) + 1)) ||
    undefined
  );
}

function columnRenames(text: string, earlier: ColumnRename[] = []): ColumnRename[] {
  const [, from, to] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (from === undefined || to === undefined) throw new InvalidArgumentError('It must be OLD=NEW.');
  return [...earlier, { from, to }];
}
