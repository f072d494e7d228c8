import { warehouseOf } from './warehouses.ts';

/*
 * People put whole connection strings where a namespace belongs. Nothing here expects them to be valid URLs:
 * a password is often pasted with its @, / or ? unescaped.
 */

/** An option's key that is a secret's wherever it stands. */
const PASSWORD = /(?:pass(?:word|wd|phrase)|pwd)\d?$/i;
/** These may be a partition's key too, so they do not count in a path such as `events/token=abc`. */
const SECRET = /secret|token|jaas|(?:api|access|private|account)[_.-]?key/i;
/** These are plain words, so they count only in a URL's options, and not in a job called `load key=1`. */
const SECRET_IN_URL = /credential|signature|^(?:pass|key|sig|auth|authorization)$/i;
const USER = /^(?:uid|user(?:name|id)?)$/i;

const OPTION_KEY = /(^|[?&;#,\s/:(])([\w.-]{1,64}) ?= ?/g;
const QUOTED_VALUE = /\{(?:[^}]|\}\})*|'(?:[^'\\]|\\.|'')*|"(?:[^"\\]|\\.)*/y;
const NEXT_OPTION = /[&;,\s][\w.-]{1,64} ?=/g;
const FIRST_OPTION = /[?&;#,/:][\w.-]{1,64}=/;

const URL_START = /([a-z][a-z\d+.-]{0,32}):\/\//i;
const ORACLE_USER = /^((?:jdbc:)?oracle:\w+:)[^@].*(?=@)/is;
/** `user:password@` with no scheme. A name such as `load:daily@2026` needs a host and a port to count. */
const BARE_USER = {
  namespace: /^(?![au]rn:)[^\s/:@=]+:(?!\/)\S*@/i,
  urn: /^(?![au]rn:)[^\s/:@=]+:[^\s/]*@(?=[^/]*\/)/i,
  name: /^[^\s/:@=]+:(?!\/)\S*@(?=[a-z][\w.-]*:\d+(?:\/|$))/i,
};
/** A field of a connection that was pasted as JSON. */
const JSON_SECRET =
  /["'][\w.-]{0,64}(?:password|passwd|pwd|secret|token|_key)["'] ?: ?(["'])(?:(?!\1)[^\\]|\\.)*\1?,?/gis;
const HOST_AND_PORT = /^(?:\[[^\]]*\]|[^:]*)(?::\d*)?$/;
/** Room for a private key. What is longer even without its secrets is too long for a URN anyway. */
const LONGEST = 16_384;

/** What a text is. A URN is a namespace, a slash and a name. */
type Role = keyof typeof BARE_USER;

/** The text without passwords, tokens and the users that go with them. Text that has none stays as it is. */
export function withoutCredentials(text: string, role: Role): string {
  let clean = text.slice(0, LONGEST).replace(JSON_SECRET, '');
  if (clean.includes('=')) clean = withoutSecretOptions(clean, role === 'urn');
  return clean.includes('@') ? withoutUser(clean, role) : clean;
}

function withoutUser(text: string, role: Role): string {
  if (/^(?:jdbc:)?oracle:\w+:/i.test(text)) return text.replace(ORACLE_USER, '$1');
  const start = URL_START.exec(text);
  if (!start) return text.replace(BARE_USER[role], '');
  const hasName = role === 'urn';
  const from = start.index + start[0].length;
  const warehouse = warehouseOf((start[1] as string).toLowerCase().replace(/\+.*/, ''));
  const rest = text.slice(from);
  const isDatabase = warehouse?.holds === 'tables' && !warehouse.isFile;
  const end = endOfUser(rest, isDatabase && !hasName, hasName);
  const isContainer = warehouse?.hasContainers && !rest.slice(0, end).includes(':');
  const cut = isContainer ? 0 : end + 1;
  // A name may be a URL too, as in jdbc://db/jdbc:mysql://user:password@host.
  const inner = rest.slice(cut).replace(/:\/\/[^\s/@:]+:[^\s/]*@/g, '://');
  return text.slice(0, from) + inner;
}

/** The index of the @ that ends `user:password`, or -1. Other @s belong to a path or an option's value. */
function endOfUser(rest: string, hasPlainPath: boolean, hasName: boolean): number {
  const beforeOptions = rest.split(FIRST_OPTION, 1)[0] as string;
  const server = beforeOptions.split('/', 1)[0] as string;
  const hosts = server.slice(server.lastIndexOf('@') + 1);
  if (!isHostList(hosts)) return lastUserMark(rest, hasName);
  // The password in user:123/abc@host begins like a port and a path.
  const mayRunOn = server.includes('@') ? !hasName : hasPlainPath;
  return (mayRunOn && server.includes(':') ? beforeOptions : server).lastIndexOf('@');
}

/** For a password that holds a / or looks like an option: the @ that a host follows. */
function lastUserMark(rest: string, hasName: boolean): number {
  const first = rest.indexOf('@');
  if (first < 0) return -1;
  const tail = rest.slice(first).split(FIRST_OPTION, 1)[0] as string;
  return first + (hasName ? (tail.split('/', 1)[0] as string) : tail).lastIndexOf('@');
}

function isHostList(text: string): boolean {
  const hosts = text.split(/[?;#]/, 1)[0] as string;
  return hosts.split(',').every((host) => HOST_AND_PORT.test(host));
}

interface Option {
  start: number;
  end: number;
  isUser: boolean;
}

function withoutSecretOptions(text: string, hasName: boolean): string {
  const options = [...secretOptions(text, hasName ? endOfNamespace(text) : text.length)];
  if (options.every(({ isUser }) => isUser)) return text;
  let clean = '';
  let at = 0;
  for (const { start, end } of options) {
    clean += text.slice(at, start);
    at = end;
  }
  return (clean + text.slice(at))
    .replace(/^([^?&]*)&/, text.includes('?') ? '$1?' : '$1&')
    .replace(/^[;,\s]/, '');
}

/** A value in a URN's namespace ends where the name begins. In a file's URL, the options come last. */
function endOfNamespace(urn: string): number {
  const scheme = URL_START.exec(urn)?.[1]?.toLowerCase() ?? '';
  return warehouseOf(scheme)?.holds === 'files' || scheme.startsWith('http')
    ? urn.length
    : urn.lastIndexOf('/');
}

function* secretOptions(text: string, namespaceEnd: number): Generator<Option> {
  const keys = new RegExp(OPTION_KEY);
  for (let found = keys.exec(text); found; found = keys.exec(text)) {
    const [, before = '', key = ''] = found;
    const isUser = USER.test(key);
    if (!isUser && !isSecret(key, before)) continue;
    const limit = keys.lastIndex <= namespaceEnd ? namespaceEnd : text.length;
    keys.lastIndex = Math.min(endOfValue(text, keys.lastIndex), limit);
    yield { start: found.index, end: keys.lastIndex, isUser };
  }
}

function isSecret(key: string, before: string): boolean {
  if (PASSWORD.test(key)) return true;
  if (before === '/' || before === ':') return false;
  return SECRET.test(key) || (/[?&;]/.test(before) && SECRET_IN_URL.test(key));
}

/** A value runs on to the next option, so that one with an unescaped & or ; is removed whole. */
function endOfValue(text: string, start: number): number {
  QUOTED_VALUE.lastIndex = start;
  NEXT_OPTION.lastIndex = start + (QUOTED_VALUE.exec(text)?.[0].length ?? 0);
  return NEXT_OPTION.exec(text)?.index ?? text.length;
}
