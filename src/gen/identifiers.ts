import { show } from '../support/words';
import { cnpjCheck } from './cnpj';
import { emailAddress } from './email';
import { Gen } from './gen';
import { badArgument, checkFlag, checkOptions } from './options';
import type { Draw } from './scope';
import { UUID_VERSIONS } from './uuid-versions';

export interface UuidOptions {
  /** Versions 1, 6 and 7 carry the clock's instant. Default: 4. */
  readonly version?: 1 | 3 | 4 | 5 | 6 | 7;
}

export interface EmailOptions {
  /** Default: one of example.com, example.org and example.net, which no mail reaches. */
  readonly domain?: string;
}

export interface CnpjOptions {
  /** Writes `12.345.678/0001-95` rather than 14 digits. Default: false. */
  readonly formatted?: boolean;
}

const VERSIONS = new Map<unknown, Draw<string>>(
  Object.entries(UUID_VERSIONS).map(([version, draw]) => [Number(version), draw]),
);

/** UUIDs, in lower case. */
export function uuid(options: UuidOptions = {}): Gen<string> {
  checkOptions('gen.uuid', options, ['version']);
  const draw = VERSIONS.get(options.version ?? 4);
  if (draw) return new Gen(draw);
  const known = [...VERSIONS.keys()].join(', ');
  throw badArgument('gen.uuid', `there is no version ${show(options.version)}.`, `Use one of ${known}.`);
}

/** E-mail addresses. */
export function email(options: EmailOptions = {}): Gen<string> {
  checkOptions('gen.email', options, ['domain']);
  const { domain } = options;
  if (domain === undefined) return new Gen(({ random }) => emailAddress(random));
  if (typeof domain !== 'string' || !/^[^\s@]+$/.test(domain)) {
    throw badArgument(
      'gen.email',
      `${show(domain)} is not a domain.`,
      "Write it as { domain: 'shop.test' }.",
    );
  }
  return new Gen(({ random }) => `${emailAddress(random).split('@')[0]}@${domain}`);
}

/** Brazilian company numbers, with their check digits. */
export function cnpj(options: CnpjOptions = {}): Gen<string> {
  checkOptions('gen.cnpj', options, ['formatted']);
  const { formatted } = options;
  checkFlag('gen.cnpj', 'formatted', formatted);
  return new Gen(({ random }) => {
    const company = String(random.int(0, 99_999_999)).padStart(8, '0');
    // Branches count from 1, which also rules out the one repeated digit that passes the check: all zeros.
    const branch = String(random.int(1, 9999)).padStart(4, '0');
    const digits = company + branch + cnpjCheck(company + branch);
    return formatted ? digits.replace(/(..)(...)(...)(....)(..)/, '$1.$2.$3/$4-$5') : digits;
  });
}
