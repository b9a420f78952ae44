import { expect } from 'chai';
import { IsEmail, isEmail } from 'class-validator';
import { errorOf, Scratch, seeded, typeOf, withTypes } from './support';

export class Currency {
  static readonly EUR = new Currency('EUR');
  static readonly NOK = new Currency('NOK');
  symbol?: string;
  private constructor(readonly code: string) {}
}

export class Money {
  private constructor(
    readonly cents: number,
    readonly currency: Currency,
    readonly label: string,
  ) {}
  static add(a: Money, b: Money): Money {
    return new Money(a.cents + b.cents, a.currency, '');
  }
  static of(euros: number, currency: Currency) {
    return new Money(euros * 100, currency, `${euros} ${currency.code}`);
  }
}

export class Mail {
  private constructor(readonly text: string) {}
  static parse(text: string): Mail {
    if (!text.includes('@')) throw new Error('no @');
    return new Mail(text);
  }
}

export class Signup {
  @IsEmail() mail: string;
  private constructor() {}
  static readonly BLANK = new Signup();
}

export class Price {
  money: Money;
  currency: Currency;
}

describe('declared types: a class with a private constructor', () => {
  withTypes();

  it('gives one of its static instances, and leaves that as it is', () => {
    const currencies = seeded()
      .createMany(Price, 20)
      .map(({ currency }) => currency);
    expect([...new Set(currencies)]).to.have.members([Currency.EUR, Currency.NOK]);
    expect(Currency.EUR.symbol).to.equal(undefined);
  });

  it('gives the instance that an override names, or else a copy', () => {
    const builder = seeded().build(typeOf<Currency>());
    for (const currency of builder.with('code', 'NOK').createMany(5)) expect(currency).to.equal(Currency.NOK);
    expect(builder.with('code', 'SEK').create()).to.be.instanceOf(Currency).and.include({ code: 'SEK' });
    expect([Currency.EUR.code, Currency.NOK.code]).to.eql(['EUR', 'NOK']);
  });

  it('gives what its factory returns', () => {
    const { money } = seeded().create(Price);
    expect(money).to.be.instanceOf(Money);
    expect(money.label).to.equal(`${money.cents / 100} ${money.currency.code}`);
    const fixture = seeded().customize(typeOf<Money>(), (b) => b.with('currency', Currency.NOK));
    for (const price of fixture.createMany(Price, 5)) expect(price.money.label).to.match(/ NOK$/);
  });

  it('names the factory that refuses its arguments', () => {
    expect(errorOf(() => seeded().create(typeOf<Mail>())).message).to.match(/Mail\.parse threw: no @/);
    expect(seeded().build(typeOf<Mail>()).with('text', 'a@b').create().text).to.equal('a@b');
    expect(seeded().build(typeOf<Mail>()).withArgument(0, 'raw').create().text).to.equal('raw');
  });

  it('goes by its decorators, where its properties have any', () => {
    expect(seeded().create(typeOf<Signup>()).mail).to.satisfy(isEmail);
    expect(Signup.BLANK.mail).to.equal(undefined);
  });
});

describe("declared types: a library's class that is not exported", () => {
  const project = new Scratch({
    'node_modules/lib/package.json': '{ "name": "lib", "version": "1.0.0" }',
    'node_modules/lib/index.d.ts': `interface Options { size: 'S' }
      declare class Token { private secret; size: string }
      declare class Zone { private id; }
      declare class Level { private constructor(); static readonly HIGH: Level; name: string }
      declare class Lost { private id; }
      export declare function tokenFor(options: Options): Token;
      export declare const UTC: Zone;
      export type { Token, Zone, Level, Lost };`,
    'node_modules/lib/index.js': `class Token { constructor(size) { this.size = size; this.secret = 1 } }
      class Zone {}
      class Level { static HIGH = new Level('high'); constructor(name) { this.name = name } }
      exports.tokenFor = ({ size }) => new Token(size);
      exports.UTC = new Zone();
      exports.levels = () => Level;`,
    'src/job.ts': `import type { Token, Zone, Level, Lost } from 'lib';
      export class Job { token!: Token; zone!: Zone; level!: Level }
      export class Stray { lost!: Lost }`,
  });

  it('comes from a constant, a function or a static member', () => {
    const job: any = seeded().create(project.run('out/job.js').Job);
    const lib = require(project.path('node_modules/lib'));
    expect(job.token).to.include({ size: 'S', secret: 1 });
    expect(job.zone).to.equal(lib.UTC);
    expect(job.level).to.equal(lib.levels().HIGH);
  });

  it('gets advice that the user can follow, where nothing gives one', () => {
    const { message } = errorOf(() => seeded().create(project.run('out/job.js').Stray));
    expect(message).to.contain('"lib" does not export').and.not.contain('Export it');
  });
});
