import { quote, SetupError } from '../errors.ts';
import { findSetting, isSection, SETTINGS } from './keys.ts';
import { type Settings, type SettingsInput, settingsSchema } from './settings.ts';
import { didYouMean } from './suggest.ts';

/** Settings from one place: a file, a variable, a flag or an option. */
export interface Layer {
  /** Named in messages, so that a user can find a mistake. */
  source: string;
  values: SettingsInput;
  /** Mistakes that were found in reading it. */
  problems?: string[];
}

/** The value that won for each key, as it was written, and where. */
type Choices = Map<string, { value: unknown; source: string }>;

type Tree = Record<string, unknown>;

export const layerOf = (source: string, key: string, value: unknown): Layer => ({
  source,
  values: nest([[key, value]]),
});

/** Merges the layers, later over earlier, and validates the result. One error lists every problem. */
export function resolveSettings(layers: readonly Layer[]): Settings {
  const { settings, problems } = examineLayers(layers);
  if (!settings || problems.length > 0) throw invalidSettings(problems);
  return settings;
}

export function examineLayers(layers: readonly Layer[]) {
  const { choices, problems } = mergeLayers(layers);
  const result = settingsSchema.safeParse(nest([...choices].map(([key, { value }]) => [key, value])));
  for (const issue of result.error?.issues ?? []) {
    problems.push(describeIssue(issue.path.map(String), issue.message, choices));
  }
  return { settings: result.data, choices, problems: [...new Set(problems)] };
}

export const invalidSettings = (problems: string[]) =>
  new SetupError(['the settings are not valid:', ...problems].join('\n  '));

function mergeLayers(layers: readonly Layer[]): { choices: Choices; problems: string[] } {
  const choices: Choices = new Map();
  const problems: string[] = [];
  for (const { source, values, problems: found = [] } of layers) {
    const report = (problem: string) => problems.push(`${source}: ${problem}`);
    found.forEach(report);
    for (const [key, value] of flatten(values, '', report)) choices.set(key, { value, source });
  }
  return { choices, problems };
}

export function unknownSetting(key: string): string {
  const keys = SETTINGS.map((setting) => setting.key);
  return `${quote(key)} is not a setting${didYouMean(key, keys)}`;
}

const isTree = (value: unknown): value is Tree =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function flatten(tree: unknown, section: string, report: (problem: string) => void): [string, unknown][] {
  if (tree === undefined || tree === null) return [];
  if (!isTree(tree)) {
    report(`${section || 'the top level'} must hold settings, each written as "name: value"`);
    return [];
  }
  return Object.entries(tree).flatMap(([name, value]): [string, unknown][] => {
    const key = section ? `${section}.${name}` : name;
    if (name.includes('.')) report(`write ${quote(name)} as nested keys, one indented under the other`);
    else if (isSection(key)) return flatten(value, key, report);
    else if (findSetting(key))
      return value === undefined || value === null ? [] : [[key, asChoice(key, value)]];
    // A misspelled section is best explained by one of its settings.
    else report(unknownSetting(isTree(value) ? [key, ...Object.keys(value).slice(0, 1)].join('.') : key));
    return [];
  });
}

/** `INFO` is the choice `info`. */
function asChoice(key: string, value: unknown): unknown {
  const plain = typeof value === 'string' ? value.trim().toLowerCase() : undefined;
  return findSetting(key)?.choices.find((choice) => choice === plain) ?? value;
}

function nest(entries: [string, unknown][]): Tree {
  const root: Tree = {};
  for (const [key, value] of entries) {
    const path = key.split('.');
    const name = path.pop() as string;
    let section = root;
    for (const step of path) {
      section[step] ??= {};
      section = section[step] as Tree;
    }
    section[name] = value;
  }
  return root;
}

function describeIssue(path: string[], message: string, choices: Choices): string {
  const place = path.join('.');
  const setting = SETTINGS.find(({ key }) => `${place}.`.startsWith(`${key}.`));
  const choice = setting && choices.get(setting.key);
  if (!setting || !choice) return `${place}: ${message}`;
  const rule = setting.choices.length > 0 ? `must be one of ${setting.choices.join(', ')}` : message;
  const isShown = !setting.isSecret && typeof choice.value !== 'object';
  return `${choice.source}: ${place}: ${rule}${isShown ? `, not ${quote(String(choice.value))}` : ''}`;
}
