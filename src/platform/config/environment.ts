import { SETTINGS } from './keys.ts';
import { type Layer, layerOf } from './layers.ts';
import { didYouMean } from './suggest.ts';

export type Environment = Record<string, string | undefined>;

const CLIENT_VARIABLES = ['CAIRN_URL', 'CAIRN_TOKEN', 'CAIRN_ACTOR', 'CAIRN_ORGANIZATION'];

/** One layer for each CAIRN_ variable, so that a message can name it. */
export function readEnvironment(env: Environment): Layer[] {
  return Object.entries(env).flatMap(([name, value]) => {
    if (!name.startsWith('CAIRN_') || value === undefined) return [];
    if (CLIENT_VARIABLES.includes(name) || isServiceLink(name, value)) return [];
    const setting = SETTINGS.find(({ variable }) => variable === name);
    if (setting) return [layerOf(name, setting.key, value)];
    const variables = SETTINGS.map(({ variable }) => variable);
    return [{ source: name, values: {}, problems: [`this is not a setting${didYouMean(name, variables)}`] }];
  });
}

/**
 * Kubernetes describes each Service to every pod. One named cairn-server even sets CAIRN_SERVER_PORT,
 * to tcp://10.0.0.1:8080.
 */
function isServiceLink(name: string, value: string): boolean {
  if (name.endsWith('_PORT') && /^(tcp|udp|sctp):\/\//.test(value)) return true;
  return /_SERVICE_(HOST$|PORT($|_))|_PORT_\d+_(TCP|UDP|SCTP)($|_)/.test(name);
}
