import { expect } from 'chai';
import * as v from 'class-validator';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { textValidator } from '../../../src/constraints/text';
import { CATALOGUE } from './catalogue';
import { Property, expectAll, valuesOf } from './solve';

describe('each string validator', () => {
  it('has an entry and a row in the catalogue', () => {
    const folder = join(dirname(require.resolve('class-validator')), 'decorator/string');
    const names = readdirSync(folder)
      .filter((file) => file.endsWith('.js'))
      .flatMap((file) =>
        Object.values(require(join(folder, file))).filter((each) => typeof each === 'string'),
      );
    const covered = new Set(CATALOGUE.map(([, make]) => new Property(make()).rules[0].name));
    expect(names.length).to.be.above(60);
    expect(names.filter((name) => !covered.has(name))).to.deep.equal([]);
  });

  it('is told from other names', () => {
    for (const name of ['isInt', 'toString', '__proto__']) expect(textValidator(name)).to.equal(undefined);
  });

  for (const [label, make] of CATALOGUE) {
    it(`${label} gets valid strings that vary and replay`, () => {
      const values = valuesOf(make());
      expect(valuesOf(make())).to.deep.equal(values);
      const isInstant = /IsDateString|IsISO8601|IsRFC3339/.test(label);
      expect(new Set(values).size).to.be.at.least(isInstant ? 1 : label.includes('Boolean') ? 2 : 8);
    });

    it(`${label} is broken by its breaks and met by its edges`, () => {
      const property = new Property(make());
      for (const [how, value] of property.variants('breaks')) {
        expect(value, how).not.to.equal(undefined);
        expect(property.faults(value), `${how}: ${String(value)}`).to.deep.equal([property.rules[0].name]);
      }
      for (const [how, value] of property.variants('edges')) {
        expect(property.faults(value), `${how}: ${String(value)}`).to.deep.equal([]);
      }
    });
  }
});

describe('breaks and edges', () => {
  it('stay inside the format of the other rules', () => {
    const property = new Property(v.Length(12, 20), v.IsEmail());
    const [breaks, edges] = [property.variants('breaks'), property.variants('edges')];
    expect([...breaks.keys()]).to.deep.equal(['is 11 characters long', 'is 21 characters long']);
    expect([...breaks.values()].map((value) => property.faults(value))).to.deep.equal([
      ['isLength'],
      ['isLength'],
    ]);
    expect([...edges.values()].map((value) => String(value).length)).to.deep.equal([12, 20]);
  });

  it('take one thing at a time from a strong password', () => {
    const breaks = new Property(v.IsStrongPassword({ minNumbers: 3 })).variants('breaks');
    expect(breaks.get('is 7 characters long')).to.have.length(7);
    expect(String(breaks.get('has too few digits')).replace(/\D/g, '')).to.have.length(2);
    expect(breaks.get('has no symbols')).to.match(/^[A-Za-z\d]{8,}$/);
  });
});

describe('@IsLatitude and @IsLongitude', () => {
  it('narrow numbers as well as strings', () => {
    const { number } = new Property(v.IsLongitude()).domain();
    expect(textValidator('isLongitude')?.kinds).to.deep.equal(['number', 'string']);
    expect(number).to.include({ min: -180, max: 180, prefersDecimals: true });
  });
});

describe('a made-up value', () => {
  it('decodes, where its format is an encoding', () => {
    for (const token of valuesOf(v.IsJWT(), v.MinLength(150))) {
      const [header, claims] = token
        .split('.', 2)
        .map((part) => JSON.parse(Buffer.from(part, 'base64url').toString()));
      expect(header).to.have.keys('alg', 'typ');
      expect(claims).to.have.keys('sub');
    }
    for (const text of [...valuesOf(v.IsBase64()), ...valuesOf(v.IsBase64(), v.Contains('='))]) {
      expect(Buffer.from(text, 'base64').toString('base64')).to.equal(text);
    }
  });

  it('is no address of a real host', () => {
    expectAll(valuesOf(v.IsIP()), /^198\.1[89]\./);
    expectAll(valuesOf(v.IsIP(6)), /^2001:db8:/);
  });
});
