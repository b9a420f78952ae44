import { exactly } from '../../validator';
import { type Description, formats, having, shaped } from '../format';
import { IPV4, OCTET } from '../hosts';
import { whole } from '../regex';
import type { Shape } from '../text-domain';

type IpVersion = string | number;

/** Every way to leave out a run of an IPv6 address's eight groups. */
function ipv6Source(): string {
  const group = String.raw`[\da-f]{1,4}`;
  const groups = (fewest: number, most: number): string => `${group}(?::${group}){${fewest - 1},${most - 1}}`;
  const shortened = Array.from({ length: 8 }, (_, before) => {
    const head = before > 0 ? groups(before, before) : '';
    return `${head}::${before < 7 ? `(?:${groups(1, 7 - before)})?` : ''}`;
  });
  return [groups(8, 8), ...shortened, `::(?:ffff:)?${IPV4}`].join('|');
}

/** The first shapes are in the ranges kept for benchmarks (198.18.0.0/15) and documents (2001:db8::/32). */
export function ipFormat(version?: IpVersion): Description {
  return {
    shapes: () => {
      const v4 = [String.raw`198\.1[89]\.${OCTET}\.${OCTET}`, String.raw`10(?:\.${OCTET}){3}`, IPV4];
      const v6 = [
        String.raw`2001:db8(?::[1-9a-f][\da-f]{3}){6}`,
        String.raw`2001:db8:(?::[\da-f]{1,4}){1,5}`,
        ipv6Source(),
      ];
      return [
        ...(String(version) === '6' ? [] : v4.map((source) => whole(source))),
        ...(String(version) === '4' ? [] : [...v6.map((source) => whole(source)), whole(ipv6Source(), 'i')]),
      ];
    },
  };
}

/** The first shape of each size is a locally administered address, which no vendor gives out. */
function macShapes(): Shape[] {
  const pair = String.raw`[\da-f]{2}`;
  const forms = (bytes: number): string[] => [
    ...[':', '', '-', ' '].map((separator) => `${pair}(?:${separator}${pair}){${bytes - 1}}`),
    String.raw`${pair}${pair}(?:\.${pair}${pair}){${bytes / 2 - 1}}`,
  ];
  const sources = [...forms(6), ...forms(8)];
  return [
    ...sources.map((source) => [whole(source), /^.[26ae]/]),
    ...sources.map((source) => whole(source, 'i')),
  ];
}

const PERCENT = String.raw`(?:[1-9]?\d|100)%`;
const ALPHA = String.raw`(?:0?\.\d|1(?:\.0)?|0)`;
const HUE = String.raw`(?:[12]\d\d|3[0-5]\d|[1-9]?\d)`;
const DECIMAL = String.raw`\d+(?:\.\d+)?`;
const VERSION_PART = String.raw`(?:0|[1-9]\d*)`;
const PRERELEASE = String.raw`(?:${VERSION_PART}|\d*[A-Za-z-][\dA-Za-z-]*)`;
const CORE = String.raw`${VERSION_PART}\.${VERSION_PART}\.${VERSION_PART}`;

const rgb = (part: string): RegExp[] => [
  whole(String.raw`rgb\(${part},${part},${part}\)`),
  whole(String.raw`rgba\(${part},${part},${part},(?:${ALPHA}|0?\.\d\d)\)`),
];

export const validators = formats({
  isIp: {
    describe: ([version]: [IpVersion?]) => ipFormat(version),
    breaks: ([version]: [IpVersion?]) => {
      const other = String(version) === '4' ? 6 : 4;
      return version ? [having(`is an IPv${other} address`, ipFormat(other))] : [];
    },
  },
  isMacAddress: { describe: () => ({ shapes: macShapes }) },
  isHexColor: shaped(
    /^#[\da-f]{6}$/,
    /^#[\da-f]{6}$/i,
    /^#(?:[\da-f]{3,4}|[\da-f]{8})$/i,
    /^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i,
  ),
  isRgbColor: {
    ...shaped(...rgb(OCTET), ...rgb(PERCENT)),
    breaks: () => [exactly('has a part above 255', 'rgb(256,0,0)')],
    edges: () => [exactly('is black', 'rgb(0,0,0)'), exactly('is white', 'rgb(255,255,255)')],
  },
  isHSL: shaped(
    whole(String.raw`hsl\(${HUE},${PERCENT},${PERCENT}\)`),
    whole(
      String.raw`hsla?\(-?${DECIMAL}(?:deg|turn)?(?:, ?${DECIMAL}%){2}(?:, ?${ALPHA}|, ?${DECIMAL}%?)?\)`,
    ),
    whole(String.raw`hsla?\(-?${DECIMAL}(?:deg|turn)?(?:, ?${DECIMAL}%){2}(?:, ?${DECIMAL}%?)?\)`, 'i'),
    whole(String.raw`hsla?\(-?${DECIMAL}(?:deg|turn)?(?: ${DECIMAL}%){2}(?: / ${DECIMAL}%?)?\)`, 'i'),
  ),
  isSemVer: shaped(
    /^[1-9]?\d\.[1-9]?\d\.[1-9]?\d$/,
    whole(String.raw`\d\.\d\.\d-[a-z]+(?:\.[1-9]\d?)?`),
    whole(String.raw`${CORE}(?:-${PRERELEASE}(?:\.${PRERELEASE})*)?(?:\+[\dA-Za-z-]+(?:\.[\dA-Za-z-]+)*)?`),
  ),
});
