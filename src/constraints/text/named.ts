import { once } from '../../support/once';
import type { Description } from './format';
import type { Format } from './text-domain';
import { dateFormat, dateTimeFormat, timeFormat } from './validators/dates';
import { emailFormat } from './validators/email';
import { base64Format } from './validators/encodings';
import { ipFormat } from './validators/notations';
import { decimalFormat, numberFormat } from './validators/numbers';
import { passwordFormat } from './validators/password';
import { hostFormat, urlFormat } from './validators/url';
import { uuidFormat } from './validators/uuid';

const url = (): Description => urlFormat({ require_protocol: true });
const shapes =
  (...patterns: RegExp[]) =>
  (): Description => ({ shapes: () => patterns });

/** The string formats of OpenAPI and JSON Schema. */
const DESCRIPTIONS: Readonly<Record<string, () => Description>> = {
  email: () => emailFormat(),
  'idn-email': () => emailFormat(),
  uuid: () => uuidFormat(),
  uri: url,
  url,
  iri: url,
  'uri-reference': url,
  'iri-reference': url,
  'uri-template': url,
  hostname: () => hostFormat({}),
  'idn-hostname': () => hostFormat({}),
  ipv4: () => ipFormat(4),
  ipv6: () => ipFormat(6),
  byte: () => base64Format(false, true),
  base64: () => base64Format(false, true),
  base64url: () => base64Format(true, false),
  // The name only asks a form to hide the input, so it sets no shortest length.
  password: () => passwordFormat({ minLength: 0 }),
  date: () => dateFormat,
  'date-time': () => dateTimeFormat,
  time: () => timeFormat('Z'),
  'time-local': () => timeFormat(''),
  duration: shapes(/^P[1-9]DT1?\dH[1-5]?\dM$/, /^P(?:\d+[YMWD]|T\d+[HMS]|\d+DT\d+H(?:\d+M(?:\d+S)?)?)$/),
  'json-pointer': shapes(/^(?:\/[a-z]{3,8}){1,3}$/, /^(?:\/[\w-]*)*$/),
  'relative-json-pointer': shapes(/^\d(?:\/[a-z]{3,8}){1,3}$/, /^\d(?:#|(?:\/[\w-]*)*)$/),
  regex: shapes(/^\^[a-z]{3,8}\$$/, /^[a-z]*$/),
  // These are for the rules of schema libraries. The first keeps a string from being its prefix alone.
  affixed: shapes(/[a-z\d]{12}/),
  cidrv4: shapes(/^198\.18\.1?\d?\d\.0\/24$/),
  cidrv6: shapes(/^2001:db8:[1-9a-f][\da-f]{3}::\/48$/),
  emoji: shapes(/^[\u{1F600}-\u{1F64F}]$/u, /^[\u{1F600}-\u{1F64F}]+$/u),
  int64: () => numberFormat(() => false),
  decimal: () => decimalFormat({}, () => false),
};

const FORMATS = new Map(
  Object.entries(DESCRIPTIONS).map(([name, describe]) => [
    name,
    once((): Format => ({ ...describe(), name, role: 'named' })),
  ]),
);

/** The same object each time. */
export function namedFormat(name: string): Format | undefined {
  return FORMATS.get(name)?.();
}
