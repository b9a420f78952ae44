import { ApiProperty } from '@nestjs/swagger';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import { IsEmail, IsInt, isEmail, Max, Min, ValidateNested, validateSync } from 'class-validator';
import { Column, DeleteDateColumn, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { seeded, typeOf, withTypes } from './support';

export class Address {
  @IsInt() @Min(1000) @Max(9999) zip: number;
}

export class User {
  @IsInt() id: number;
  @IsEmail() email: string;
  @IsInt() @Min(18) @Max(20) age: number;
  @ApiProperty({ format: 'uri' }) site: string;
  @ValidateNested() @Type(() => Address) address: Address;
}

@Entity()
export class Hall {
  @PrimaryGeneratedColumn() id: number;
}

@Entity()
export class Seat {
  @PrimaryGeneratedColumn() id: number;
  @Column({ type: 'int', unique: true }) @Min(1) @Max(20) number: number;
  @Column({ length: 2 }) row: string;
  @DeleteDateColumn() deletedAt?: Date;
  @ManyToOne(() => Hall) hall: Hall;
}

describe('declared types: properties that come from a class', () => {
  withTypes();

  it('keep their rules under Omit, Pick, Partial, Readonly and extends', () => {
    interface Admin extends Pick<User, 'email'> {
      level: number;
    }
    const fixture = seeded();
    const draft = fixture.create(typeOf<Omit<User, 'id'>>());
    expect(Object.getPrototypeOf(draft)).to.equal(Object.prototype);
    expect(draft).to.have.all.keys('email', 'age', 'site', 'address');
    expect(validateSync(Object.assign(new User(), draft, { id: 1 }))).to.eql([]);
    expect(draft.site).to.match(/^https?:/);
    const others = [
      typeOf<Pick<User, 'email'>>(),
      typeOf<Partial<User>>(),
      typeOf<Readonly<User>>(),
      typeOf<Admin>(),
    ];
    for (const type of others) expect(fixture.create<{ email?: string }>(type).email).to.satisfy(isEmail);
  });

  it('are left out where the type allows it, whatever their rules say', () => {
    const fixture = seeded({ optionals: 0 });
    expect(fixture.create(typeOf<Partial<User>>())).to.eql({});
    expect(fixture.create(typeOf<Partial<Seat>>())).to.eql({});
    expect(fixture.create(typeOf<Required<Pick<Seat, 'deletedAt'>>>()).deletedAt).to.be.a('date');
  });

  it('stay in the order of the source', () => {
    class Mixed {
      first: string;
      @IsInt() second: number;
    }
    expect(Object.keys(seeded().create(typeOf<Readonly<Mixed>>()))).to.eql(['first', 'second']);
  });

  it('lose them where their type is another', () => {
    expect(seeded().create(typeOf<{ [K in keyof User]: boolean }>()).email).to.be.a('boolean');
  });

  it('keep their columns and unique keys', () => {
    const seats = seeded().createMany(typeOf<Omit<Seat, 'id'>>(), 20);
    expect(new Set(seats.map(({ number }) => number)).size).to.equal(20);
    for (const { row, hall, deletedAt } of seats)
      expect([row.length <= 2, hall.constructor, deletedAt]).to.eql([true, Hall, undefined]);
  });

  it('go with overrides, payloads and cases', () => {
    const type = typeOf<Pick<User, 'age' | 'email' | 'address'>>();
    expect(seeded().build(type).with('address.zip', 1).create().address.zip).to.equal(1);
    const payload = seeded().createPayload(type);
    expect(payload.email).to.satisfy(isEmail);
    expect(payload).to.have.nested.property('address.zip').within(1000, 9999);
    const ages = seeded()
      .edgeCases(type)
      .flatMap(({ path, value }) => (path === 'age' ? value.age : []));
    expect(ages).to.have.members([18, 20]);
    expect(
      seeded()
        .invalidCases(type)
        .map(({ path }) => path),
    ).to.include.members(['email', 'address.zip']);
  });
});
