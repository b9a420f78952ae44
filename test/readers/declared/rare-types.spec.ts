import { expect } from 'chai';
import { IsEnum } from 'class-validator';
import { errorOf, seeded, typeOf, withTypes } from './support';

export enum Width {
  Short = 'abc'.length,
  Long = 'abcdef'.length,
}

enum Hidden {
  A = 'a'.length,
  B = 'bb'.length,
}

enum Mixed {
  Fixed = 10,
  Computed = 'a'.length,
}

export class Box<T> {
  constructor(readonly held: T) {}
}

export class Unpacked<T> {
  value: T;
  constructor(box: Box<T>) {
    this.value = box.held;
  }
}

describe('declared types: rare ones', () => {
  withTypes();

  it('reads the computed members of an enum from its module', () => {
    expect([...new Set(seeded().createMany(typeOf<Width>(), 20))]).to.have.members([3, 6]);
  });

  it('makes up no value for a computed member that it cannot read', () => {
    class Checked {
      @IsEnum(Hidden) value: Hidden;
    }
    expect(new Set(seeded().createMany(typeOf<Mixed>(), 10))).to.eql(new Set([10]));
    expect(errorOf(() => seeded().create(typeOf<{ value: Hidden }>())).message).to.match(
      /Hidden\.[AB] is computed/,
    );
    expect(seeded().create(Checked).value).to.be.oneOf([1, 2]);
  });

  it("replaces what a generic class's constructor stores against its type argument", () => {
    expect(seeded().create(typeOf<Unpacked<42>>()).value).to.equal(42);
  });

  it('makes a real built-in for a readonly one', () => {
    expect(seeded().create(typeOf<{ at: Readonly<Date> }>()).at).to.be.a('date');
  });

  it('follows casings around and inside one another', () => {
    expect(seeded().create(typeOf<Lowercase<`ID-${string}`>>())).to.match(/^id-[^A-Z]+$/);
    expect(seeded().create(typeOf<Capitalize<Lowercase<string>>>())).to.match(/^[^a-z][^A-Z]*$/);
    expect(Number(seeded().create(typeOf<Uppercase<`${number}`>>()))).to.satisfy(Number.isFinite);
  });
});
