import { type Command, Option } from 'commander';
import type { Alias, Asset, AssetListQuery } from '../../../client/index.ts';
import { type ClientFlags, connect, withClientFlags } from '../../connection.ts';
import { UsageError } from '../../errors.ts';
import {
  type AssetFlags,
  assetCommand,
  choiceOf,
  type FilterFlags,
  type LimitFlags,
  version,
  withAsOfFlag,
  withFilterFlags,
  withLimitFlags,
} from '../../flags.ts';
import { assetDetails } from '../../output/asset-details.ts';
import { IDENTITY_COLUMNS, userNames } from '../../output/assets.ts';
import { pageSize, printList } from '../../output/list.ts';
import type { Column } from '../../output/table.ts';
import { print, printJson } from '../../output/terminal.ts';

interface ListFlags extends ClientFlags, FilterFlags, LimitFlags {
  asOf?: string;
  folder?: string;
  deleted?: boolean;
  sort: AssetListQuery['sort'];
  reverse?: boolean;
}

const COLUMNS: Column<Asset>[] = [
  ...IDENTITY_COLUMNS,
  { title: 'version', value: (asset) => asset.version },
  { title: 'name', value: (asset) => asset.name, shrinks: true },
  { title: 'owners', value: (asset) => userNames(asset.owners), shrinks: true },
];

const SORTS = ['name', 'type', 'service', 'created_at', 'updated_at'];

export function addListCommand(parent: Command): void {
  const command = withClientFlags(parent.command('list').description('List assets'));
  withLimitFlags(withAsOfFlag(withFilterFlags(command)), 100)
    .argument('[text]', 'only assets with this text in their name or URN')
    .option('--folder <folder>', 'only assets in this folder, as `cairn asset folders` shows it')
    .option('--deleted', 'list deleted assets instead of live ones')
    .addOption(new Option('--sort <field>', 'the order').choices(SORTS).default('name'))
    .option('--reverse', 'last first')
    .action((text: string | undefined, flags: ListFlags) => {
      const assets = connect(flags).assets.iterate({
        q: text,
        types: flags.type,
        services: flags.service,
        folder: flags.folder,
        owner: flags.owner,
        tag: flags.tag,
        labels: flags.label,
        is_deleted: flags.deleted,
        as_of: flags.asOf,
        sort: flags.sort,
        direction: flags.reverse ? 'desc' : 'asc',
        size: pageSize(flags),
      });
      return printList(COLUMNS, assets, flags, 'No assets.');
    });
}

export function addGetCommand(parent: Command): void {
  withAsOfFlag(assetCommand(parent, 'get', 'Show an asset, or one of its versions'))
    .argument('[version]', 'such as 0.2', version)
    .option('--include-deleted', 'show it even if it is deleted')
    .action(
      async (
        id: string,
        number: string | undefined,
        flags: AssetFlags & { asOf?: string; includeDeleted?: boolean },
      ) => {
        if (number && flags.asOf) throw new UsageError('give a version or --as-of, and not both');
        const client = connect(flags);
        const query = { ...choiceOf(flags), as_of: flags.asOf, include_deleted: flags.includeDeleted };
        const asset = await (number
          ? client.versions.get(id, number, choiceOf(flags))
          : client.assets.get(id, query));
        if (flags.json) return printJson(asset);
        const tags = await client.tags.ofAsset(asset.id, { as_of: number ? asset.updated_at : flags.asOf });
        return print(assetDetails(asset, tags));
      },
    );
}

const ALIAS_COLUMNS: Column<Alias>[] = [
  { title: 'urn', value: (alias) => alias.urn },
  { title: 'kind', value: (alias) => alias.kind },
  { title: 'origin', value: (alias) => alias.origin },
];

export function addAliasesCommand(parent: Command): void {
  withLimitFlags(assetCommand(parent, 'aliases', "List an asset's other names"), 100).action(
    (id: string, flags: AssetFlags & LimitFlags) => {
      const aliases = connect(flags).names.aliases(id, { ...choiceOf(flags), size: pageSize(flags) });
      return printList(ALIAS_COLUMNS, aliases, flags, 'No other names.');
    },
  );
}
