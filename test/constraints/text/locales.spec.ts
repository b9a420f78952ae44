import { expect } from 'chai';
import * as v from 'class-validator';
import { getCountries } from 'libphonenumber-js/max';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Domain } from '../../../src/constraints/domain';
import { IDENTITY_CARDS, TAX_IDS } from '../../../src/constraints/text/schemes';
import { compilePatterns } from '../../../src/pattern';
import { Property, choose, expectAll, scopeOf, valuesOf } from './solve';

const localesOf = (module: string): string[] => require(`validator/lib/${module}`).locales;

/** For the modules that export no list: every word of the source that the validator takes for a locale. */
function acceptedLocales(module: string, check: (text: string, locale: string) => boolean): string[] {
  const words = readFileSync(require.resolve(`validator/lib/${module}`), 'utf8').match(
    /\b(?:[a-z]{2}-)?[A-Z]{2}\b/g,
  );
  return [...new Set(words)].filter((word) => {
    try {
      check('', word);
      return true;
    } catch {
      return false;
    }
  });
}

const FAMILIES: [string, string[], (locale: never) => PropertyDecorator][] = [
  ['postal codes', localesOf('isPostalCode'), v.IsPostalCode],
  ['mobile numbers', localesOf('isMobilePhone'), v.IsMobilePhone],
  [
    'strict mobile numbers',
    localesOf('isMobilePhone'),
    (locale) => v.IsMobilePhone(locale, { strictMode: true }),
  ],
  // libphonenumber-js takes every number of Western Sahara for a Moroccan one, so none is valid.
  ['phone numbers', getCountries().filter((region) => region !== 'EH'), v.IsPhoneNumber],
  ['passports', localesOf('isPassportNumber'), v.IsPassportNumber],
  ['identity cards', acceptedLocales('isIdentityCard', v.isIdentityCard as never), v.IsIdentityCard],
  ['tax ids', acceptedLocales('isTaxID', v.isTaxId), v.IsTaxId],
  ['letters', localesOf('isAlpha'), v.IsAlpha],
  ['letters and digits', localesOf('isAlphanumeric'), v.IsAlphanumeric],
  ['IBANs', localesOf('isIBAN'), (country) => v.IsIBAN({ whitelist: [country] })],
];

describe('locales', () => {
  for (const [family, locales, decorator] of FAMILIES) {
    it(`all ${locales.length} have ${family} that vary`, () => {
      const failed = locales.filter((locale) => {
        const property = new Property(decorator(locale as never));
        return !property.candidate() || new Set(property.values(8)).size < 2;
      });
      expect(locales.length).to.be.above(10);
      expect(failed).to.deep.equal([]);
    });
  }

  it('compute check characters, rather than find them by chance', () => {
    const families = [
      { schemes: TAX_IDS, accepts: v.isTaxId },
      { schemes: IDENTITY_CARDS, accepts: v.isIdentityCard as (text: string, locale: string) => boolean },
    ];
    for (const { schemes, accepts } of families) {
      for (const [locale, { shapes, complete = (text: string) => text }] of Object.entries(schemes)) {
        for (const shape of shapes) {
          const draw = compilePatterns([shape]);
          const texts = Array.from({ length: 100 }, (_, seed) => complete(draw(scopeOf(seed))));
          // A modulus of 11 leaves some numbers without a check digit.
          expect(texts.filter((text) => accepts(text, locale)).length, `${locale} ${shape}`).to.be.above(70);
        }
      }
    }
  });

  it('write codes the way people do', () => {
    expectAll(valuesOf(v.IsPostalCode('CA')), /^[A-Z]\d[A-Z][ -]?\d[A-Z]\d$/);
    expectAll(valuesOf(v.IsMobilePhone('es-ES')), /^\+34[67]\d{8}$/);
    expectAll(valuesOf(v.IsAlpha('el-GR')), /^\p{L}+$/u);
  });

  it('have no candidate where validator does not know them', () => {
    for (const decorator of [
      v.IsPostalCode,
      v.IsMobilePhone,
      v.IsPassportNumber,
      v.IsIdentityCard,
      v.IsTaxId,
      v.IsAlpha,
    ]) {
      const { text } = new Property(decorator('xx-XX' as never)).domain();
      expect(choose(Object.assign(new Domain(), { text }))).to.equal(undefined);
    }
  });
});

describe("locales, where class-validator's files can't be found", () => {
  let folder: string;
  let text: typeof import('../../../src/constraints/text');

  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'class-fixture-'));
    cpSync(join(__dirname, '../../../src'), join(folder, 'src'), { recursive: true });
    mkdirSync(join(folder, 'node_modules/@eslint-community'), { recursive: true });
    const parser = '@eslint-community/regexpp';
    symlinkSync(dirname(require.resolve(parser)), join(folder, 'node_modules', parser), 'junction');
    text = require(join(folder, 'src/constraints/text'));
    const { shippedModule } = require(join(folder, 'src/constraints/text/shipped'));
    expect(shippedModule('validator/lib/alpha')).to.equal(undefined);
  });

  after(() => rmSync(folder, { recursive: true }));

  const DECORATORS = [
    ...(['US', 'GB', 'CA', 'JP', 'NL', 'LT', 'any'] as const).map((locale) => v.IsPostalCode(locale)),
    ...(['en-US', 'de-DE', 'zh-CN'] as const).map((locale) => v.IsMobilePhone(locale)),
    v.IsMobilePhone('en-GB', { strictMode: true }),
    v.IsPhoneNumber(),
    v.IsPhoneNumber('FR'),
    v.IsPassportNumber('FR'),
    v.IsTaxId('it-IT'),
    v.IsIBAN({ whitelist: ['NL'] }),
    v.IsAlpha('ru-RU'),
  ];

  it('are learnt from the validator', () => {
    for (const decorator of DECORATORS) {
      const [{ name, args, subject }] = new Property(decorator).rules;
      const domain = new Domain();
      text.textValidator(name)?.meet?.(domain, args, subject);
      const candidate = choose(domain, subject.accepts);
      const values = Array.from({ length: 20 }, (_, seed) => candidate?.draw(scopeOf(seed)));
      expect(new Set(values.filter(subject.accepts)).size, `${name} ${args.join()}`).to.be.above(5);
    }
  });
});
