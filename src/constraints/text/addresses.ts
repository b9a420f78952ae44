import type { Draw } from '../../gen/scope';
import { DIGITS, LOWER, UPPER, characters } from './characters';
import {
  EXAMPLE_HOST,
  type HostOptions,
  IPV4,
  OTHER_LETTERS,
  SHORTEST_HOST,
  hostSources,
  namesIn,
  reservedHost,
} from './hosts';
import { whole } from './regex';
import { type Lengths, type Shape, fits, nearestLength } from './text-domain';

export interface EmailOptions extends HostOptions {
  readonly allow_display_name?: boolean;
  readonly require_display_name?: boolean;
  readonly allow_utf8_local_part?: boolean;
  readonly allow_ip_domain?: boolean;
  readonly ignore_max_length?: boolean;
  /** The inside of a regex's character class. */
  readonly blacklisted_chars?: string;
}

const USUAL_LOCAL = 12;
const LONGEST_LOCAL = 64;
const LONGEST_ADDRESS = 254;
/** What `Abcde <` and `>` add. */
const DISPLAY_NAME = 8;

/** E-mail addresses whose parts grow or shrink to meet the lengths. */
export function* sizedAddresses(options: EmailOptions, lengths: Lengths): Iterable<Draw<string>> {
  const extra = options.require_display_name ? DISPLAY_NAME : 0;
  const room = {
    minLength: lengths.minLength - extra,
    maxLength: Math.min(lengths.maxLength - extra, options.ignore_max_length ? Infinity : LONGEST_ADDRESS),
  };
  const alphabet = localAlphabet(options);
  if (alphabet === '' || room.minLength > room.maxLength) return;
  const address =
    (local: number, host: Draw<string>): Draw<string> =>
    (scope) => {
      const text = `${characters(scope, alphabet, local)}@${host(scope)}`;
      return extra ? `${characters(scope, UPPER, 1)}${characters(scope, LOWER, 4)} <${text}>` : text;
    };

  if (options.host_whitelist?.length) {
    const localAt = (host: string): number =>
      nearestLength(USUAL_LOCAL + 1 + host.length, room) - host.length - 1;
    const draws = namesIn(options.host_whitelist)
      .filter((host) => fits(localAt(host), { minLength: 1, maxLength: LONGEST_LOCAL }))
      .map((host) => address(localAt(host), () => host));
    if (draws.length > 0) yield (scope) => scope.random.pick(draws)(scope);
    return;
  }

  const parts = nearestLength(USUAL_LOCAL + 1 + EXAMPLE_HOST, room) - 1;
  if (parts <= SHORTEST_HOST) return;
  // Where it is tight, a short host leaves more letters to tell addresses apart.
  const usualHost = parts - EXAMPLE_HOST >= 6 ? EXAMPLE_HOST : SHORTEST_HOST;
  const local = Math.min(parts - usualHost, LONGEST_LOCAL);
  yield address(local, (scope) => reservedHost(scope, parts - local));
  if (options.host_blacklist?.length)
    yield address(local, (scope) => reservedHost(scope, parts - local, true));
}

function localAlphabet({ blacklisted_chars: banned }: EmailOptions): string {
  if (!banned) return LOWER;
  const alphabets = [LOWER, DIGITS, UPPER].map((each) => each.replace(new RegExp(`[${banned}]`, 'g'), ''));
  return alphabets.find((each) => each !== '') ?? '';
}

export function addressShapes(options: EmailOptions, minLength: number): Shape[] {
  const { reserved, others } = hostSources(options);
  if (options.allow_ip_domain && others.length > 0) others.push(String.raw`${IPV4}|\[${IPV4}\]`);
  const letters = options.allow_utf8_local_part === false ? '' : OTHER_LETTERS;
  const dotted = (atom: string): string => String.raw`[${atom}]+(?:\.[${atom}]+)*`;
  const locals: [source: string, flags: string][] = [
    ['[a-z]{4,12}', ''],
    [String.raw`[a-z\d]+(?:[._+-][a-z\d]+)*`, ''],
    [dotted(String.raw`\w!#$%&'*+/=?^\x60{|}~${letters}-`), 'i'],
  ];
  // Counting to 64 multiplies the pattern engine's work, so it is left out where a long part is unlikely.
  const rules = options.ignore_max_length || minLength < LONGEST_LOCAL ? [] : [/^[^@]{1,64}@/];
  if (options.blacklisted_chars) rules.push(new RegExp(`(?:^|<)[^${options.blacklisted_chars}]+@`));
  const isTooLong = minLength > LONGEST_ADDRESS && !options.ignore_max_length;
  const frames = options.require_display_name || isTooLong ? [] : [['', '']];
  if (options.require_display_name || options.allow_display_name) {
    frames.push(['[A-Z][a-z]*(?: [A-Z][a-z]+)* ?<', '>']);
  }
  const shapesAt = (hosts: readonly string[]): Shape[] =>
    frames.flatMap(([open, close]) =>
      locals.flatMap(([local, flags]) =>
        hosts.map((host) => [whole(`${open}${local}@(?:${host})${close}`, flags), ...rules]),
      ),
    );
  return [...shapesAt(reserved), ...shapesAt(others)];
}
