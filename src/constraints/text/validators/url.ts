import type { Draw } from '../../../gen/scope';
import { LOWER, characters } from '../characters';
import { type Description, checked, formats } from '../format';
import {
  EXAMPLE_HOST,
  type HostOptions,
  IPV4,
  SHORTEST_HOST,
  hostSources,
  namesIn,
  reservedHost,
} from '../hosts';
import { anyOf, whole } from '../regex';
import { type Lengths, type Shape, type TextCandidate, nearestLength } from '../text-domain';

interface UrlOptions extends HostOptions {
  readonly protocols?: readonly string[];
  readonly require_protocol?: boolean;
  readonly require_valid_protocol?: boolean;
  readonly require_host?: boolean;
  readonly require_port?: boolean;
  readonly allow_protocol_relative_urls?: boolean;
  readonly allow_fragments?: boolean;
  readonly allow_query_components?: boolean;
  readonly disallow_auth?: boolean;
  readonly validate_length?: boolean;
  readonly max_allowed_length?: number;
}

interface FqdnOptions extends HostOptions {
  readonly allow_trailing_dot?: boolean;
  readonly allow_wildcard?: boolean;
}

/** A slash and twelve letters. */
const USUAL_PATH = 13;
const LONGEST_URL = 2084;
const TIGHT_LIMIT = 64;
/** A colon and four digits. */
const PORT = 5;

function protocolsOf({ protocols = ['http', 'https', 'ftp'] }: UrlOptions): string[] {
  const rank = (protocol: string): number => ['http', 'https'].indexOf(protocol);
  return protocols.toSorted((a, b) => rank(b) - rank(a));
}

function longestUrl(options: UrlOptions): number {
  return options.validate_length === false ? Infinity : (options.max_allowed_length ?? LONGEST_URL);
}

/** The path gives way first, then the host, then the protocol. */
function* sizedUrls(options: UrlOptions, lengths: Lengths): Iterable<TextCandidate> {
  const room = { minLength: lengths.minLength, maxLength: Math.min(lengths.maxLength, longestUrl(options)) };
  if (room.minLength > room.maxLength) return;
  const starts = protocolsOf(options).map((protocol) => `${protocol}://`);
  if (options.require_valid_protocol === false) starts.push('https://');
  if (!options.require_protocol) starts.push('');

  for (const start of starts) {
    const fixed = start.length + (options.require_port ? PORT : 0);
    const url = (hostLength: number, host: Draw<string>): Draw<string> => {
      const path = nearestLength(fixed + hostLength + USUAL_PATH, room) - fixed - hostLength;
      return (scope) =>
        start +
        host(scope) +
        (options.require_port ? `:${scope.random.int(1024, 9999)}` : '') +
        (path > 0 ? `/${characters(scope, LOWER, path - 1)}` : '');
    };
    const left = room.maxLength - fixed;
    if (options.host_whitelist) {
      const hosts = namesIn(options.host_whitelist).filter((host) => host.length <= left);
      const draws = hosts.map((host) => url(host.length, () => host));
      if (draws.length > 0) yield checked((scope) => scope.random.pick(draws)(scope));
    } else if (left >= SHORTEST_HOST) {
      // Where a path would be too short to tell URLs apart, a made-up host does.
      const isTight = left < EXAMPLE_HOST + 5;
      const length = isTight ? left : EXAMPLE_HOST;
      if (!isTight) yield checked(url(length, (scope) => reservedHost(scope, length)));
      yield checked(url(length, (scope) => reservedHost(scope, length, true)));
    }
  }
}

function urlShapes(options: UrlOptions): Shape[] {
  const protocols = protocolsOf(options);
  const valid = protocols.length > 0 ? anyOf(protocols) : '[]';
  const protocol = `${options.require_valid_protocol === false ? '[a-z]+' : valid}://`;
  const relative = options.allow_protocol_relative_urls ? '|//' : '';
  const anyStart = options.require_protocol ? protocol : `(?:${protocol}${relative})?`;
  const usualStart = protocols.length > 0 ? `${anyOf(protocols.slice(0, 1))}://` : anyStart;
  const port = String.raw`:[1-9]\d{0,3}|:[1-5]\d{4}`;
  const usualPort = options.require_port ? `(?:${port})` : '';
  const anyPort = `(?:${port})${options.require_port ? '' : '?'}`;
  const query = options.allow_query_components === false ? '?&' : '';
  const banned = query + (options.allow_fragments === false ? '#' : '');
  const marks = ['/', '?', '#'].filter((mark) => !banned.includes(mark)).join('');
  const extras = ['?', '&', '#'].filter((mark) => !banned.includes(mark)).join('');
  const anyPath = String.raw`(?:[${marks}][^\s<>${banned}]*)?`;

  const forms: ((host: string) => Shape)[] = [
    (host) => whole(String.raw`${usualStart}(?:${host})${usualPort}(?:/[a-z\d]+){1,3}(?:\.[a-z\d]{2,4})?`),
    (host) => whole(String.raw`${anyStart}(?:${host})${anyPort}(?:[${marks}][\w.~/=%${extras}-]*)?`),
    (host) => whole(`${anyStart}(?:${host})${anyPort}${anyPath}`, 'i'),
  ];
  const { reserved, others } = hostSources(options);
  if (others.length > 0) others.push(IPV4);
  const shapes = [reserved, others].flatMap((hosts) => forms.flatMap((form) => hosts.map(form)));
  if (!options.disallow_auth) {
    const hosts = [...reserved, ...others].join('|');
    shapes.push(whole(String.raw`${anyStart}\w[\w.+-]*(?::\w+)?@(?:${hosts})${anyPort}${anyPath}`, 'i'));
  }
  if (options.require_host === false) shapes.push(whole(String.raw`(?:${protocol})?/\w[^\s<>${banned}]*`));
  // Counting multiplies the pattern engine's work, so it is kept for a limit that usual URLs would exceed.
  const longest = longestUrl(options);
  return longest < TIGHT_LIMIT
    ? shapes.map((shape) => [shape, whole(`.{0,${Math.floor(longest)}}`)].flat())
    : shapes;
}

export function urlFormat(options: UrlOptions): Description {
  return {
    candidates: (room) => sizedUrls(options, room),
    shapes: (lengths) => ((lengths?.minLength ?? 0) > longestUrl(options) ? [] : urlShapes(options)),
  };
}

export function hostFormat(options: FqdnOptions): Description {
  return {
    candidates: (room) => {
      const length = nearestLength(EXAMPLE_HOST + USUAL_PATH, room);
      const onlyTest = length < EXAMPLE_HOST + 7;
      return length < SHORTEST_HOST ? [] : [checked((scope) => reservedHost(scope, length, onlyTest))];
    },
    shapes: () => {
      const { reserved, others } = hostSources(options);
      const before = options.allow_wildcard ? String.raw`(?:\*\.)?` : '';
      const after = options.allow_trailing_dot ? String.raw`\.?` : '';
      // The bare example domains come late, since there are only three of them.
      const hosts = [...reserved.slice(1), reserved[0], ...others];
      return hosts.flatMap((host) => [whole(host), whole(`${before}(?:${host})${after}`, 'i')]);
    },
  };
}

export const validators = formats({
  isUrl: { describe: ([options]: [UrlOptions?]) => urlFormat(options ?? {}) },
  isFqdn: { describe: ([options]: [FqdnOptions?]) => hostFormat(options ?? {}) },
});
