import type { Command } from 'commander';
import { findSetting, SETTINGS, type Setting, valueAsText } from '../../../platform/config/keys.ts';
import { examineLayers, invalidSettings, unknownSetting } from '../../../platform/config/layers.ts';
import {
  absolutePath,
  defaultDatabaseDir,
  findConfigFile,
  localConfigFile,
} from '../../../platform/config/paths.ts';
import { printable } from '../../../platform/terminal.ts';
import { UsageError } from '../../errors.ts';
import { addSettingsFlags, layersFrom } from '../../settings-flags.ts';

const MASK = '********';
const WIDEST_ALIGNED_VALUE = 28;

export function addConfigCommand(program: Command): void {
  const config = program.command('config').description('Show and change the settings');
  config
    .command('init')
    .description('Write a file that names every setting with its default')
    .option('-c, --config <file>', 'File to create (default: ./cairn.yaml)')
    .action(init);
  addSettingsFlags(config.command('list'))
    .description('Show every setting and where its value comes from')
    .option('--json', 'Print JSON')
    .action((_flags, command) => list(command));
  addSettingsFlags(config.command('get <key>'))
    .description('Show the value of one setting')
    .action((key, _flags, command) => get(key, command));
  config
    .command('set <key> <value>')
    .description('Check a value and write it to the file')
    .option('-c, --config <file>', 'File to change (default: the one that serve reads)')
    .action(set);
}

async function init(flags: { config?: string }): Promise<void> {
  const { createConfigFile } = await import('../../../platform/config/edit.ts');
  const path = flags.config ? absolutePath(flags.config) : localConfigFile();
  await createConfigFile(path);
  console.log(printable(`Wrote ${path}`));
}

/** It lists invalid settings too, since this is where one looks for the mistake. */
async function list(command: Command): Promise<void> {
  const { choices, problems } = examineLayers(await layersFrom(command));
  const rows = SETTINGS.map((setting) => inEffect(setting, choices.get(setting.key)));
  if (command.opts().json) console.log(JSON.stringify(rows, null, 2));
  else {
    const width = Math.max(...rows.map(({ key }) => key.length));
    for (const { key, value, source } of rows) {
      const shown = valueAsText(value).padEnd(WIDEST_ALIGNED_VALUE);
      console.log(printable(`${key.padEnd(width)}  ${shown}  ${source}`));
    }
  }
  if (problems.length > 0) throw invalidSettings(problems);
}

async function get(key: string, command: Command): Promise<void> {
  const setting = requireSetting(key);
  const { choices, problems } = examineLayers(await layersFrom(command));
  if (problems.length > 0) throw invalidSettings(problems);
  console.log(printable(valueAsText(inEffect(setting, choices.get(key)).value)));
}

async function set(key: string, text: string, flags: { config?: string }): Promise<void> {
  const { variable } = requireSetting(key);
  const { changeSetting } = await import('../../../platform/config/edit.ts');
  const existing = flags.config === undefined ? findConfigFile() : absolutePath(flags.config);
  const path = existing ?? localConfigFile();
  // Typed here it is relative to this folder, and in the file it would be relative to the file's.
  const value = key === 'database.dir' && text ? absolutePath(text) : text;
  await changeSetting({ path, isNew: !existing }, key, value, process.env);
  console.log(printable(`Set ${key} in ${path}`));
  if (variable in process.env) console.error(`warning: ${variable} is set, and wins over the file`);
}

function requireSetting(key: string): Setting {
  const setting = findSetting(key);
  if (!setting) throw new UsageError(unknownSetting(key));
  return setting;
}

function inEffect({ key, isSecret, default: value }: Setting, choice?: { value: unknown; source: string }) {
  if (choice) return { key, value: isSecret ? MASK : choice.value, source: choice.source };
  return { key, value: key === 'database.dir' ? defaultDatabaseDir() : (value ?? null), source: 'default' };
}
