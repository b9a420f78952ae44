import { emailAddress } from '../../gen/email';
import type { Draw, Scope } from '../../gen/scope';
import { uuidV4 } from '../../gen/uuid';
import { DIGITS, HEX, LOWER, UPPER, characters, digits } from './characters';
import { endingIn, luhn, withIbanCheck } from './checksums';
import { reservedHost } from './hosts';
import { fromPattern } from './regex';
import { CNPJ, CPF, type Scheme } from './schemes';
import { COUNTRIES, CURRENCIES, LANGUAGES, LOCALES } from './validators/codes';
import { TIME_ZONES } from './validators/dates';
import { MIME_TYPES, USUAL_JSON, USUAL_JWT, json, jwt } from './validators/documents';
import { BASE64 } from './validators/encodings';
import { password } from './validators/password';

export interface CommonFormat {
  /** One lower-case word that a validator or a property of this kind tends to be named with. */
  readonly name: string;
  /** The name and the other such words. */
  readonly words: readonly string[];
  readonly draw: Draw<string>;
}

const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
const CROCKFORD = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

const run =
  (alphabet: string, length: number): Draw<string> =>
  (scope) =>
    characters(scope, alphabet, length);
const oneOf =
  (values: readonly string[]): Draw<string> =>
  (scope) =>
    scope.random.pick(values);
const word = run(LOWER, 6);
const name = (scope: Scope): string => characters(scope, UPPER, 1) + word(scope);
const iso = (scope: Scope): string => new Date(scope.now).toISOString();
const url = (scope: Scope): string => `https://${reservedHost(scope, 11)}/${characters(scope, LOWER, 12)}`;
const octet = (scope: Scope): number => scope.random.int(1, 254);
const withLuhn = endingIn(luhn);

function ulid(scope: Scope): string {
  const time = Math.max(Math.floor(scope.now), 0).toString(32).padStart(10, '0');
  return time.replace(/./g, (digit) => CROCKFORD[parseInt(digit, 32)]) + characters(scope, CROCKFORD, 16);
}

function national({ shapes, complete }: Scheme): Draw<string> {
  const draw = fromPattern(shapes[0]);
  return (scope) => complete?.(draw(scope)) ?? '';
}

/** Keyed by their words, the name first. */
const DRAWS: Readonly<Record<string, Draw<string>>> = {
  'email mail': (scope) => emailAddress(scope.random),
  'url link href website endpoint': url,
  origin: (scope) => `https://${reservedHost(scope, 11)}`,
  'uuid guid': (scope) => uuidV4(scope.random),
  'lowercase lower letters alpha username handle nickname': run(LOWER, 10),
  'slug kebab': (scope) => `${word(scope)}-${word(scope)}`,
  'digits numeric number integer int bigint': (scope) => digits(scope, 9),
  'datetime timestamp iso instant': iso,
  'date day birthday birthdate dob': (scope) => iso(scope).slice(0, 10),
  'password passphrase secret strong': password([2, 2, 2, 2], 16),
  'phone mobile telephone tel msisdn e164': fromPattern(/^\+1(?:212|312|415|617)[2-9][2-9]\d{5}$/),
  'objectid mongo mongoid object': run(HEX, 24),
  'uppercase upper code': run(UPPER, 8),
  'name title': name,
  'fullname words sentence text': (scope) => `${name(scope)} ${name(scope)}`,
  'uri urn': (scope) => `urn:uuid:${uuidV4(scope.random)}`,
  'decimal amount price money float': (scope) => `${digits(scope, 2)}.${characters(scope, DIGITS, 2)}`,
  'time hour': (scope) => iso(scope).slice(11, 16),
  'seconds clock': (scope) => iso(scope).slice(11, 19),
  'hex hexadecimal hash sha sha256 digest': run(HEX, 64),
  'base64 base encoded': run(BASE64, 24),
  json: json(USUAL_JSON),
  'jwt jws token bearer': jwt(USUAL_JWT),
  country: oneOf(COUNTRIES),
  currency: oneOf(CURRENCIES),
  'language lang': oneOf(LANGUAGES),
  'locale culture': oneOf(LOCALES),
  'timezone zone tz': oneOf(TIME_ZONES),
  'semver version': ({ random }) => `${random.int(1, 9)}.${random.int(0, 20)}.${random.int(0, 20)}`,
  'ip ipv4': (scope) => `198.18.${octet(scope)}.${octet(scope)}`,
  'hostname host domain fqdn': (scope) => reservedHost(scope, 24),
  'color colour': (scope) => `#${characters(scope, HEX, 6)}`,
  'zip zipcode postal postcode': (scope) => digits(scope, 5),
  'otp pin': (scope) => digits(scope, 6),
  ulid,
  'cron crontab schedule': ({ random }) => `${random.int(0, 59)} ${random.int(0, 23)} * * *`,
  'duration period interval': ({ random }) => `PT${random.int(1, 59)}M`,
  'mime mimetype media': oneOf(MIME_TYPES),
  'path file filename': (scope) => `/${word(scope)}/${word(scope)}.png`,
  'boolean bool flag': oneOf(['true', 'false']),
  'card luhn pan': (scope) => withLuhn(`4${characters(scope, DIGITS, 15)}`),
  iban: (scope) => withIbanCheck(`DE${characters(scope, DIGITS, 20)}`),
  'ethereum eth evm wallet': (scope) => `0x${characters(scope, HEX, 40)}`,
  // A checksum that lies in the case of the letters holds where there are none.
  'checksummed checksum address': (scope) => `0x${characters(scope, DIGITS, 40)}`,
  'prefixed bytes32 txhash': (scope) => `0x${characters(scope, HEX, 64)}`,
  // These first digits keep 44 of them at 32 bytes.
  'base58 solana': (scope) => characters(scope, '23456789ABCDEFGH', 1) + characters(scope, BASE58, 43),
  cpf: national(CPF),
  cnpj: national(CNPJ),
};

export const COMMON_FORMATS: readonly CommonFormat[] = Object.entries(DRAWS).map(([key, draw]) => {
  const words = key.split(' ');
  return { name: words[0], words, draw };
});
