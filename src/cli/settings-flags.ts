import type { Command } from 'commander';
import type { Option } from '../app/options.ts';
import { SETTINGS, type Setting, valueAsText } from '../platform/config/keys.ts';
import { type Layer, layerOf, resolveSettings } from '../platform/config/layers.ts';
import type { Settings } from '../platform/config/settings.ts';

/** Adds `--config` and a `--section.key` flag for every setting. */
export function addSettingsFlags(command: Command): Command {
  command.option('-c, --config <file>', "YAML file of settings (default: ./cairn.yaml, else the platform's)");
  for (const setting of SETTINGS) {
    const value = typeof setting.default === 'boolean' ? '[boolean]' : '<value>';
    const flag = command.createOption(`--${setting.key} ${value}`, helpFor(setting));
    command.addOption(flag.helpGroup('Settings (also as variables, such as CAIRN_SERVER_PORT):'));
  }
  return command;
}

/** The settings among a command's flags, which go by their dotted keys. */
export const withFlags =
  (flags: Record<string, unknown>): Option =>
  ({ layers }) => {
    for (const { key } of SETTINGS) if (key in flags) layers.push(layerOf(`--${key}`, key, flags[key]));
  };

/** The file, then the environment, then the flags, as options for `createCatalog`. */
export async function optionsFrom(command: Command): Promise<Option[]> {
  const { withConfigFile, withEnv } = await import('../app/options.ts');
  const flags = command.opts();
  return [withConfigFile(flags.config), withEnv(), withFlags(flags)];
}

export async function layersFrom(command: Command): Promise<Layer[]> {
  const { applyOptions } = await import('../app/options.ts');
  return (await applyOptions(await optionsFrom(command))).layers;
}

export async function settingsFrom(command: Command): Promise<Settings> {
  return resolveSettings(await layersFrom(command));
}

function helpFor({ description, choices, default: value }: Setting): string {
  const notes = [choices.join(', '), valueAsText(value) && `default: ${valueAsText(value)}`].filter(Boolean);
  return notes.length > 0 ? `${description} (${notes.join('; ')})` : description;
}
