import { expect } from 'chai';
import * as v from 'class-validator';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { version } from 'uuid';
import { FixtureError } from '../../../src/errors';
import { NOW, Property, expectAll, valuesOf } from './solve';

const RESERVED = String.raw`(?:example\.(?:com|org|net)|\.test|\.example)`;
const range = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, i) => from + i);

describe('plain strings', () => {
  it('are UUIDs where the limits allow one', () => {
    for (const value of valuesOf(v.Length(1, 255))) expect(version(value)).to.equal(4);
  });

  it('are cut or extended only as far as the limits demand', () => {
    const [uuid] = valuesOf(v.MinLength(1));
    expect(valuesOf(v.MaxLength(10))[0]).to.equal(uuid.slice(0, 10));
    expect(valuesOf(v.MinLength(50))[0])
      .to.have.length(50)
      .and.contain(uuid);
    expect(valuesOf(v.MaxLength(0))[0]).to.equal('');
  });

  it('have no candidate where the limits conflict', () => {
    expect(new Property(v.MinLength(5), v.MaxLength(4)).candidate()).to.equal(undefined);
    expect(new Property(v.MaxLength(NaN)).candidate()).to.equal(undefined);
    expect(new Property(v.IsUUID(), v.MaxLength(35)).candidate()).to.equal(undefined);
  });

  it('stop at the limit before the memory is taken', () => {
    expect(() => valuesOf(v.MinLength(2e9))).to.throw(FixtureError, /past the limit/);
    expect(() => valuesOf(v.IsNumberString(), v.MinLength(2e9))).to.throw(FixtureError, /past the limit/);
  });

  it('load no format tables, parser or data, nor do UUIDs and e-mail addresses', () => {
    const script = `
      const { textValidator, textCandidates } = require(process.argv[1] + '/text');
      const { Domain } = require(process.argv[1] + '/domain');
      const { Random } = require(process.argv[1] + '/../random/random');
      for (const [name, ...args] of [['isLength', 2, 20], ['isUuid'], ['isEmail']]) {
        const domain = new Domain();
        textValidator(name).meet(domain, args, { accepts: () => true });
        const [first] = textCandidates(domain.text);
        first.draw({ random: new Random({ hi: 1, lo: 2 }) });
      }
      console.log(Object.keys(require.cache).join());`;
    const folder = join(__dirname, '../../../src/constraints');
    const loaded = execFileSync(process.execPath, ['-e', script, folder], { encoding: 'utf8' });
    expect(loaded)
      .to.match(/validators.email/)
      .and.not.match(/node_modules|pattern.engine|catalogue|shipped/);
  });

  it('need no validator at run time on the hot path', () => {
    for (const decorator of [v.Length(2, 20), v.IsUUID(), v.IsUUID('4'), v.IsEmail(), v.Matches(/^\d{5}$/)]) {
      expect(new Property(decorator, v.MaxLength(100)).candidate()?.exact).to.equal(true);
    }
  });
});

describe('UUIDs', () => {
  for (const wanted of ['1', '2', '3', '4', '5', '6', '7', '8'] as const) {
    it(`have version ${wanted} on request`, () => {
      const values = valuesOf(v.IsUUID(wanted));
      expect(values.map(version)).to.have.members(values.map(() => Number(wanted)));
      expect(new Set(values).size).to.equal(values.length);
      expect(valuesOf(v.IsUUID(wanted))).to.deep.equal(values);
    });
  }

  it('have version 4 wherever it is allowed', () => {
    for (const given of [undefined, 'all', 'loose', ['7', '4']] as const) {
      expect(version(valuesOf(v.IsUUID(given as v.IsUUIDVersion))[0])).to.equal(4);
    }
  });

  it('carry the clock in version 7', () => {
    expect(parseInt(valuesOf(v.IsUUID('7'))[0].replace('-', '').slice(0, 12), 16)).to.equal(NOW);
  });
});

describe('addresses', () => {
  it('keep an e-mail address at a reserved domain at every length', () => {
    for (const length of range(8, 254)) {
      expectAll(new Property(v.IsEmail(), v.Length(length, length)).values(2), new RegExp(`${RESERVED}$`));
    }
  });

  it('keep a URL at a reserved domain at every length', () => {
    for (const length of [...range(6, 60), 2084]) {
      const values = new Property(v.IsUrl(), v.Length(length, length)).values(2);
      expectAll(values, new RegExp(`${length >= 14 ? '^https://.*' : ''}${RESERVED}(?:/|$)`));
    }
  });

  it('keep a host name under a reserved domain at every length', () => {
    for (const length of range(6, 160)) {
      expectAll(new Property(v.IsFQDN(), v.Length(length, length)).values(2), new RegExp(`${RESERVED}$`));
    }
  });
});

describe('date strings', () => {
  it("are the clock's instant in UTC", () => {
    for (const decorator of [v.IsDateString(), v.IsISO8601({ strict: true }), v.IsRFC3339()]) {
      expect(valuesOf(decorator)[0]).to.equal('2031-05-06T07:08:09.123Z');
    }
  });

  it('keep the instant in the spelling that other rules ask for', () => {
    expect(valuesOf(v.IsDateString(), v.Matches(/^\d{4}-\d{2}-\d{2}$/))[0]).to.equal('2031-05-06');
    expect(valuesOf(v.IsDateString(), v.MaxLength(10))[0]).to.equal('2031-05-06');
    expect(valuesOf(v.IsRFC3339(), v.MaxLength(20))[0]).to.equal('2031-05-06T07:08:09Z');
    expect(valuesOf(v.IsISO8601(), v.Contains('+00:00'))[0]).to.equal('2031-05-06T07:08:09.123+00:00');
  });

  it('leave the clock when a pattern stops allowing its instant', () => {
    const property = new Property(v.IsDateString(), v.Matches(/^2031-\d\d-\d\d$/));
    expect(property.values(1)).to.deep.equal(['2031-05-06']);
    expectAll(property.values(5, Date.UTC(2040, 0)), /^2031/);
  });
});

describe('number strings', () => {
  it('have as many digits as the lengths ask for', () => {
    expectAll(valuesOf(v.IsNumberString()), /^[1-9]\d{8}$/);
    expectAll(valuesOf(v.IsNumberString(), v.Length(6, 6)), /^[1-9]\d{5}$/);
  });

  it('follow the options of @IsDecimal', () => {
    expectAll(valuesOf(v.IsDecimal()), /^\d+\.\d\d$/);
    expectAll(valuesOf(v.IsDecimal({ decimal_digits: '4', locale: 'de-DE' })), /^\d+,\d{4}$/);
  });
});

describe('@Matches', () => {
  it('takes a string with modifiers, and ignores modifiers beside a regex', () => {
    expectAll(valuesOf(v.Matches('^[a-c]{3}$', 'i')), /^[a-c]{3}$/i);
    expectAll(valuesOf(v.Matches(/^[a-c]{3}$/ as never, 'i')), /^[a-c]{3}$/);
  });

  it('avoids the empty string unless nothing else matches', () => {
    expectAll(valuesOf(v.Matches(/^[a-z]*$/)), /^[a-z]+$/);
    expect(valuesOf(v.Matches(/^$/))[0]).to.equal('');
  });

  it('names a pattern that is no regex', () => {
    expect(() => valuesOf(v.Matches('('))).to.throw(FixtureError, /@Matches\("\("\) is no regex/);
  });
});
