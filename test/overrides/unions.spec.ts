import { expect } from 'chai';
import { Type } from 'class-transformer';
import { IsBoolean, IsEmail, IsInt, IsString, IsUUID, ValidateNested } from 'class-validator';
import { Fill, gen } from '../../src';
import { errorOf, seeded, typeOf, withTypes } from '../readers/declared/support';

type Cat = { type: 'cat'; lives: number };
type Dog = { type: 'dog'; bark: boolean };
type Pet = Cat | Dog;
type Contact = { id: string; mail?: never } | { id?: never; mail: string };
type Address = { street: string } | { box: number };
type Message = { meta: { kind: 'sms' }; phone: string } | { meta: { kind: 'mail' }; subject: string };
type Tree = { type: 'leaf' } | { type: 'branch'; left: Tree };

interface Home {
  pet: Pet;
  others: Pet[];
}

export abstract class Figure {
  @Fill(gen.constant('square')) kind: string;
}
export class Circle extends Figure {
  declare kind: 'circle';
}
export class Square extends Figure {
  declare kind: 'square';
}

export class Payment {
  @IsString() method: string;
}
export class Card extends Payment {
  @IsInt() digits: number;
}
export class Cash extends Payment {
  @IsBoolean() isExact: boolean;
}
const subTypes = [
  { name: 'card', value: Card },
  { name: 'cash', value: Cash },
];
export class Sale {
  @ValidateNested()
  @Type(() => Payment, { discriminator: { property: 'method', subTypes } })
  payment: Card | Cash;
}

export class ByMail {
  @IsEmail() login: string;
}
export class ById {
  @IsUUID() login: string;
}

const TIMES = 20;
/** The different lists of keys that some objects have. */
const keysOf = (objects: object[]) =>
  [...new Set(objects.map((each) => Object.keys(each).sort().join()))].sort();
const tagged = (pets: Pet[]) =>
  [...new Set(pets.map((pet) => `${pet.type}: ${keysOf([pet]).join()}`))].sort();
const [CAT, DOG] = ['cat: lives,type', 'dog: bark,type'];
const isType = ({ name }) => name === 'type';

describe('overriding a union', () => {
  withTypes();

  it('makes the member whose tag a rule gives', () => {
    const fixture = seeded().rule(isType, 'cat');
    expect(tagged(fixture.createMany(typeOf<Pet>(), TIMES))).to.eql([CAT]);
    expect(tagged(fixture.createMany(typeOf<Home>()).flatMap((home) => home.others))).to.eql([CAT]);
  });

  it("draws a rule's generator once for each tag", () => {
    const inTurn = gen.sequence((n) => (n % 2 ? 'cat' : 'dog'));
    const pets = seeded().rule(isType, inTurn).createMany(typeOf<Pet>(), 4);
    expect(pets.map((pet) => tagged([pet])[0])).to.eql([CAT, DOG, CAT, DOG]);
  });

  it('follows a tag inside a property', () => {
    const ruled = seeded().rule((p) => p.name === 'kind', 'sms');
    expect(keysOf(ruled.createMany(typeOf<Message>(), TIMES))).to.eql(['meta,phone']);
    const drawn = seeded()
      .build(typeOf<Message>())
      .with('meta.kind', gen.constant('mail' as const));
    expect(keysOf(drawn.createMany(TIMES))).to.eql(['meta,subject']);
  });

  it('follows a tag in a tuple, and in the elements of an array', () => {
    const tuples = seeded().build(typeOf<['size', number] | ['name', string]>());
    const sizes = tuples.with('0', gen.constant('size' as const)).createMany(TIMES);
    expect(sizes.map(([, value]) => typeof value)).to.eql(Array(TIMES).fill('number'));
    const ruled = seeded().rule(isType, 'dog');
    expect(tagged(ruled.createMany(typeOf<Cat[] | Dog[]>(), TIMES).flat())).to.eql([DOG]);
    const lists = seeded().build(typeOf<string[] | number[]>()).with('*', gen.int()).createMany(TIMES);
    for (const list of lists) expect(new Set<unknown>(list).size).to.equal(list.length);
  });

  it('lets a weaker source give way where a stronger one asks for another member', () => {
    const fixture = seeded().rule(isType, 'cat');
    expect(tagged(fixture.build(typeOf<Pet>()).with('bark', true).createMany(TIMES))).to.eql([DOG]);
    fixture.customize(typeOf<Home>(), (b) => b.with('pet.type', 'dog'));
    expect(tagged(fixture.createMany(typeOf<Home>(), TIMES).map(({ pet }) => pet))).to.eql([DOG]);
    const homes = fixture.build(typeOf<Home>()).with('pet.lives', 9).createMany(TIMES);
    expect(tagged(homes.map(({ pet }) => pet))).to.eql([CAT]);
  });

  it('keeps every member where a rule or customize only speaks of one', () => {
    const fixture = seeded()
      .rule((p) => p.name === 'lives', 9)
      .customize(typeOf<Dog>(), (b) => b.with('bark', true));
    expect(tagged(fixture.createMany(typeOf<Pet>(), TIMES))).to.eql([CAT, DOG]);
  });

  it('asks a rule about each property once', () => {
    const asked: string[] = [];
    seeded()
      .rule((p) => !asked.push(p.name), 1)
      .createMany(typeOf<Pet>(), TIMES);
    expect(asked.sort()).to.eql(['bark', 'lives', 'type', 'type']);
  });

  it('ends a recursion that a rule would never end', () => {
    let tree = seeded().rule(isType, 'branch').create(typeOf<Tree>());
    expect(tree.type).to.equal('branch');
    while (tree.type === 'branch') tree = tree.left;
    expect(tree).to.eql({ type: 'leaf' });
  });

  it('makes the member that can do without a property', () => {
    const contacts = seeded().build(typeOf<Contact>()).without('mail').createMany(TIMES);
    expect(keysOf(contacts)).to.eql(['id']);
    expect(contacts.map(({ id }) => typeof id)).to.eql(Array(TIMES).fill('string'));
    expect(keysOf(seeded().build(typeOf<Address>()).without('box').createMany(TIMES))).to.eql(['street']);
    const homes = seeded().build(typeOf<Home>()).without(typeOf<Cat>()).createMany(TIMES);
    expect(tagged(homes.map(({ pet }) => pet))).to.eql([DOG]);
  });

  it('leaves a property out of the tagged member that has it, unless another is asked for', () => {
    const builder = seeded().build(typeOf<Pet>()).without('lives');
    expect(tagged(builder.createMany(TIMES))).to.eql(['cat: type']);
    expect(tagged(builder.with('type', 'dog').createMany(TIMES))).to.eql([DOG]);
  });

  it('gives no value to a property of type never', () => {
    const builder = seeded().build(typeOf<Contact>());
    expect(keysOf(builder.with('mail', gen.email()).createMany(TIMES))).to.eql(['mail']);
    expect(keysOf(builder.derive('mail', () => 'a@b.c').createMany(TIMES))).to.eql(['mail']);
    const ruled = seeded().rule((p) => p.name === 'id' || p.name === 'mail', 'x');
    for (const contact of ruled.createMany(typeOf<Contact>(), TIMES))
      expect(Object.values(contact)).to.eql(['x']);
  });

  it('gives a wrong value to the member that has its place', () => {
    const builder = seeded().build(typeOf<Pet>());
    expect(tagged(builder.with('lives', 'many' as never).createMany(TIMES))).to.eql([CAT]);
    const error = errorOf(() => builder.with('lives', 1).with('type', 'dog').create());
    expect(error.code).to.equal('UNKNOWN_PROPERTY');
  });

  it('prefers the member whose validators take a value', () => {
    const made = seeded().build(typeOf<ById | ByMail>()).with('login', 'ada@example.com').createMany(TIMES);
    expect(made.map((each) => each.constructor)).to.eql(Array(TIMES).fill(ByMail));
  });

  it('does so for a generator, and for a rule', () => {
    const built = seeded().build(typeOf<ById | ByMail>()).with('login', gen.email());
    const ruled = seeded().rule((p) => p.name === 'login', gen.email());
    for (const made of [built.createMany(TIMES), ruled.createMany(typeOf<ById | ByMail>(), TIMES)])
      expect(made.map((each) => each.constructor)).to.eql(Array(TIMES).fill(ByMail));
  });

  it("goes by the class of a rule's builder", () => {
    const fixture = seeded().rule((p) => p.name === 'by', ByMail);
    const made = fixture.createMany(typeOf<{ by: ById; a: 1 } | { by: ByMail; b: 1 }>(), TIMES);
    expect(keysOf(made)).to.eql(['b,by']);
  });

  it('leaves a frozen member as it is', () => {
    const fixture = seeded().rule((p) => p.name === 'login', gen.email());
    const frozen = fixture.freeze(ByMail);
    expect(fixture.create(typeOf<ById | ByMail>())).to.equal(frozen);
  });

  it("makes the subclass that a base's @Fill names", () => {
    const classes = (fixture) => [
      ...new Set(fixture.createMany(Figure, TIMES).map((each) => each.constructor)),
    ];
    expect(classes(seeded())).to.eql([Square]);
    expect(classes(seeded().rule((p) => p.name === 'kind', 'circle'))).to.eql([Circle]);
  });

  it("makes the subclass whose discriminator a rule gives, unless a builder's path needs another", () => {
    const made = (sales: Sale[]) => [
      ...new Set(sales.map(({ payment }) => `${payment.constructor.name} ${payment.method}`)),
    ];
    const ruled = seeded().rule((p) => p.name === 'method', 'cash');
    const customised = seeded().customize(Payment, (b) => b.with('method', 'cash'));
    for (const fixture of [ruled, customised]) {
      expect(made(fixture.createMany(Sale, TIMES))).to.eql(['Cash cash']);
      expect(made(fixture.build(Sale).with('payment.digits', 1).createMany(TIMES))).to.eql(['Card card']);
    }
  });

  it('follows a derived tag into a record, and past a weaker source', () => {
    const fixture = seeded().rule(isType, 'cat');
    const kennels = fixture.build(typeOf<{ size: number; pets: Record<string, Pet> }>());
    const made = kennels.derive('pets.*.type', ({ size }) => (size % 2 ? 'dog' : 'cat')).createMany(TIMES);
    for (const { size, pets } of made) expect(tagged(Object.values(pets))).to.eql([size % 2 ? DOG : CAT]);
  });

  it('keeps the edge cases to the member that a rule asks for', () => {
    const cases = seeded().rule(isType, 'cat').edgeCases(typeOf<Home>());
    expect(tagged(cases.map(({ value }) => value.pet))).to.eql([CAT]);
  });
});
