import type { Scope } from '../../gen/scope';
import { LOWER, characters } from './characters';
import { anyOf } from './regex';

export type HostList = readonly (string | RegExp)[];

export interface HostOptions {
  readonly require_tld?: boolean;
  readonly allow_underscores?: boolean;
  readonly allow_numeric_tld?: boolean;
  readonly host_whitelist?: HostList;
  readonly host_blacklist?: HostList;
}

/** The length of `a.test`. */
export const SHORTEST_HOST = 6;
/** The length of `example.com`. */
export const EXAMPLE_HOST = 11;

const EXAMPLES = ['example.com', 'example.org', 'example.net'];
const LONGEST_LABEL = 63;
export const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;

/** For a class in a regex: some accented, Cyrillic and Japanese letters. */
export const OTHER_LETTERS = String.raw`\u00e0-\u00f6\u0430-\u044f\u3041-\u3093`;
export const IPV4 = String.raw`(?:${OCTET}\.){3}${OCTET}`;

/** A host name of a given length under a reserved domain. `onlyTest` keeps clear of the example ones. */
export function reservedHost(scope: Scope, length: number, onlyTest = false): string {
  if (!onlyTest && length === EXAMPLE_HOST) return scope.random.pick(EXAMPLES);
  let host = onlyTest || length < EXAMPLE_HOST + 2 ? 'test' : scope.random.pick(EXAMPLES);
  if (length > LONGEST_LABEL) scope.reserveCharacters(length);
  while (host.length < length) {
    const left = length - host.length - 1;
    // A full label here would leave room for a dot and nothing before it.
    const size = left === LONGEST_LABEL + 1 ? LONGEST_LABEL - 1 : Math.min(left, LONGEST_LABEL);
    host = `${characters(scope, LOWER, size)}.${host}`;
  }
  return host;
}

/** The names that a list gives in full. */
export function namesIn(list: HostList | undefined): string[] {
  return list?.filter((host) => typeof host === 'string') ?? [];
}

/** The regex sources of the hosts that the options allow: the reserved ones first, the widest last. */
export function hostSources(options: HostOptions): { reserved: string[]; others: string[] } {
  const whitelist = options.host_whitelist ?? [];
  if (whitelist.length > 0) {
    const names = namesIn(whitelist);
    const patterns = whitelist.filter((host) => typeof host !== 'string').flatMap(sourcesOfPattern);
    return { reserved: names.length > 0 ? [anyOf(names), ...patterns] : patterns, others: [] };
  }
  const edge = String.raw`a-z\d${options.allow_underscores ? '_' : ''}`;
  const label = (more: string): string => `[${edge}${more}](?:[${edge}${more}-]*[${edge}${more}])?`;
  const tld = options.allow_numeric_tld ? String.raw`[a-z\d]+` : `[a-z${OTHER_LETTERS}]{2,}`;
  const end = options.require_tld === false ? `*${label(OTHER_LETTERS)}` : `+${tld}`;
  return {
    reserved: [
      String.raw`example\.(?:com|org|net)`,
      String.raw`(?:${label('')}\.)+(?:example\.(?:com|org|net)|test|example)`,
      ...(options.require_tld === false ? ['test|example|localhost'] : []),
    ],
    others: [
      String.raw`(?:[a-z\d]+\.){1,2}(?:com|org|net)`,
      String.raw`(?:${label('')}\.)+[a-z]{2,3}`,
      String.raw`(?:${label(OTHER_LETTERS)}\.)${end}`,
    ],
  };
}

/** A whitelist's regex as part of a larger one: without anchors, and with letters where it takes anything. */
function sourcesOfPattern({ source }: RegExp): string[] {
  const inner = source.replace(/\\.|\[(?:\\.|[^\]])*\]|[$^]|\.[*+{]?/g, (token) => {
    if (token === '^' || token === '$') return '';
    if (token === '.') return String.raw`\.`;
    return token.startsWith('.') ? `[a-z]${token.slice(1).replace('*', '+')}` : token;
  });
  const before = source.startsWith('^') ? '' : '[a-z]{3,8}';
  const after = source.endsWith('$') ? '' : String.raw`[a-z]*\.test`;
  const starts = inner.startsWith(String.raw`\.`) ? [before] : ['', before];
  return [...new Set(['', after].flatMap((end) => starts.map((start) => `${start}(?:${inner})${end}`)))];
}
