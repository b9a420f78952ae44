import { expect } from 'chai';
import * as v from 'class-validator';
import { Domain } from '../../../src/constraints/domain';
import { applyNamedFormat, commonFormats } from '../../../src/constraints/text';
import { choose, scopeOf } from './solve';

type Judge = (text: string) => boolean;

const like =
  (pattern: RegExp): Judge =>
  (text) =>
    pattern.test(text);
const isUrl: Judge = (text) => URL.canParse(text) && v.isURL(text);

describe('named formats', () => {
  const JUDGES: Record<string, Judge> = {
    email: v.isEmail,
    uuid: (text) => v.isUUID(text, '4'),
    uri: isUrl,
    url: isUrl,
    hostname: v.isFQDN,
    ipv4: (text) => v.isIP(text, 4),
    ipv6: (text) => v.isIP(text, 6),
    date: like(/^2031-05-06$/),
    'date-time': like(/^2031-05-06T07:08:09.123Z$/),
    time: like(/^07:08:09Z$/),
    'time-local': like(/^07:08:09$/),
    duration: like(/^P\d+DT\d+H\d+M$/),
    byte: v.isBase64,
    password: v.isStrongPassword,
    int64: like(/^\d+$/),
    decimal: like(/^\d+\.\d+$/),
  };

  for (const [name, judge] of Object.entries(JUDGES)) {
    it(`${name} needs no validator to be right`, () => {
      const domain = new Domain();
      expect(applyNamedFormat(domain.text, name)).to.equal(true);
      const candidate = choose(domain);
      for (let seed = 0; seed < 20; seed++) expect(candidate?.draw(scopeOf(seed))).to.satisfy(judge);
    });
  }

  it('meet lengths inside the format', () => {
    for (const [name, length] of [
      ['email', 12],
      ['uri', 16],
      ['ipv4', 8],
      ['password', 6],
      ['byte', 8],
    ] as const) {
      const domain = new Domain();
      domain.text.length(length, length);
      applyNamedFormat(domain.text, name);
      const text = choose(domain)?.draw(scopeOf(1));
      expect(text).to.have.length(length);
      if (name !== 'password') expect(text).to.satisfy(JUDGES[name]);
    }
  });

  it("meet a schema's pattern, which no validator checks", () => {
    const domain = new Domain();
    domain.text.patterns.push(/^[a-c]\w*@/);
    applyNamedFormat(domain.text, 'email');
    const candidate = choose(domain);
    for (let seed = 0; seed < 20; seed++) {
      expect(candidate?.draw(scopeOf(seed)))
        .to.match(/^[a-c]\w*@/)
        .and.satisfy(v.isEmail);
    }
  });

  it('leave the domain alone for an unknown name', () => {
    const { text } = new Domain();
    for (const name of ['binary', 'constructor']) expect(applyNamedFormat(text, name)).to.equal(false);
    expect(text.formats).to.deep.equal([]);
  });
});

describe('common formats', () => {
  const JUDGES: Record<string, Judge> = {
    email: v.isEmail,
    url: isUrl,
    uri: (text) => URL.canParse(text),
    slug: require('validator/lib/isSlug'),
    ulid: require('validator/lib/isULID'),
    objectid: v.isMongoId,
    datetime: v.isRFC3339,
    time: v.isMilitaryTime,
    password: v.isStrongPassword,
    phone: v.isPhoneNumber,
    base64: v.isBase64,
    json: v.isJSON,
    jwt: v.isJWT,
    country: v.isISO31661Alpha2,
    currency: v.isISO4217CurrencyCode,
    language: v.isISO6391,
    locale: v.isLocale,
    timezone: v.isTimeZone,
    semver: v.isSemVer,
    ip: v.isIP,
    hostname: v.isFQDN,
    color: v.isHexColor,
    mime: v.isMimeType,
    card: v.isCreditCard,
    iban: v.isIBAN,
    ethereum: v.isEthereumAddress,
    cpf: (text) => text.length === 11 && v.isTaxId(text, 'pt-BR'),
    cnpj: (text) => text.length === 14 && v.isTaxId(text, 'pt-BR'),
  };

  for (const [name, judge] of Object.entries(JUDGES)) {
    it(`${name} is what its name says`, () => {
      const format = commonFormats().find((each) => each.name === name);
      for (let seed = 0; seed < 50; seed++) expect(format?.draw(scopeOf(seed))).to.satisfy(judge);
    });
  }

  it('share no word', () => {
    const words = commonFormats().flatMap((format) => format.words);
    expect(new Set(words).size).to.equal(words.length);
  });
});
