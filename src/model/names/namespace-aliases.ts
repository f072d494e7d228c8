import type { Identity } from '../identity.ts';
import { readAddress } from './address.ts';
import { type NormalForm, normalForm } from './normal-form.ts';

/** The names of each server, the main one first, by what the keys in any of them begin with. */
type Servers = Map<string, string[]>;

/** The setting `sources.namespace_aliases`: pairs such as `postgres://pooler:6432=postgres://db:5432`. */
export class NamespaceAliases {
  private readonly byScheme = new Map<string, Servers>();

  constructor(private readonly pairs: readonly string[]) {}

  /** The normal forms of a name under each name of its server. The first is under the main one. */
  formsOf(name: Identity): [NormalForm, ...NormalForm[]] {
    const form = normalForm(name);
    if (this.pairs.length === 0 || name.type === 'job') return [form];
    const { urn } = form.tidy;
    for (const [prefix, namespaces] of this.serversFor(/^[^:/]+:\/\//.exec(urn)?.[0] ?? '')) {
      if (!form.key.startsWith(prefix)) continue;
      const rest = urn.split('/').slice(prefix.split('/').length - 1);
      return namespaces.map((namespace) => {
        const { text, scheme } = readAddress(namespace);
        const moved = { urn: [text, ...rest].join('/'), type: name.type, service: name.service && scheme };
        return { ...normalForm(moved), isPartition: form.isPartition };
      }) as [NormalForm];
    }
    return [form];
  }

  /** A bare host name goes with any scheme, so the servers depend on the scheme that is being matched. */
  private serversFor(scheme: string): Servers {
    const servers = this.byScheme.get(scheme) ?? new Map();
    if (servers.size > 0) return servers;
    this.byScheme.set(scheme, servers);
    const namesOf = (side: string): string[] => {
      const namespace = /:\/\/|^arn:/.test(side) ? side : scheme + side;
      return servers.get(prefixOf(namespace)) ?? [namespace];
    };
    for (const pair of this.pairs) {
      const [alias = '', main = ''] = pair.split('=').map((side) => side.trim());
      const joined = [...new Set([...namesOf(main), ...namesOf(alias)])];
      for (const namespace of joined) servers.set(prefixOf(namespace), joined);
    }
    return servers;
  }
}

/** What the key of every name in a namespace begins with. */
function prefixOf(namespace: string): string {
  const name = '0.0.0.0';
  const urn = `${readAddress(namespace).text}/${name}`;
  return normalForm({ urn, type: '', service: '' }).key.slice(0, -name.length);
}
