import { expect } from 'chai';
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import { Fixture } from '../../src';
import { classWith, faultsOf, received } from '../judge';
import { Customer, Order } from '../shop';

const casesOf = (type, seed = 1) => new Fixture({ seed }).invalidCases<any>(type);
const brokenValues = (type, ...decorators) =>
  Object.fromEntries(
    casesOf(classWith(type, ...decorators)).map((each) => [each.constraint, each.value.value]),
  );

describe('invalidCases', () => {
  it('breaks each constraint at each path, as class-validator confirms', () => {
    const cases = casesOf(Order);
    expect(cases.map(({ path, constraint }) => `${path}:${constraint}`)).to.include.members([
      'id:isUuid',
      'status:isEnum',
      'tags:isString',
      'items:arrayMinSize',
      'items:arrayMaxSize',
      'items.0:nestedValidation',
      'items.0.quantity:min',
      'items.0.quantity:isInt',
      'customer.address.city:isLength',
      'coupon.code:isString',
    ]);
    for (const { path, constraint, value, payload } of cases) {
      expect(value).to.be.instanceOf(Order);
      expect(faultsOf(value)).to.eql([`${path}:${constraint}`]);
      expect(faultsOf(received(Order, payload))).to.eql([`${path}:${constraint}`]);
    }
  });

  it('takes the smallest step, inside the format', () => {
    expect(brokenValues(Number, v.IsInt(), v.Min(1), v.Max(99))).to.include({ min: 0, max: 100 });
    expect(brokenValues(Number, v.IsNumber({ maxDecimalPlaces: 2 }), v.Min(1))).to.include({ min: 0.99 });
    expect(brokenValues(String, v.IsEmail(), v.MaxLength(40)).maxLength)
      .to.have.length(41)
      .and.satisfy(v.isEmail);
    expect(brokenValues(String, v.IsDefined(), v.NotEquals('x'))).to.eql({
      isDefined: undefined,
      notEquals: 'x',
    });
    expect(brokenValues(Date, v.MinDate(new Date(1000))).minDate).to.eql(new Date(999));
    expect(
      casesOf(classWith(String, v.Length(2, 4))).map(({ value }) => value.value?.length),
    ).to.include.members([1, 5]);
  });

  it('steps past a bound even where another rule must break with it, and says what the value is', () => {
    const cases = casesOf(classWith(String, v.Matches(/^[1-9]\d{4,10}$/), v.MinLength(5), v.MaxLength(11)));
    const lengths = Object.fromEntries(cases.map(({ label, value }) => [label, value.value?.length]));
    expect(lengths).to.include({
      'value is 4 characters long (minLength)': 4,
      'value is 12 characters long (maxLength)': 12,
    });
    for (const { constraint, value } of cases) expect(faultsOf(value)).to.include(`value:${constraint}`);

    const labelsOf = (...given: Parameters<typeof classWith>) =>
      casesOf(classWith(...given)).map(({ label }) => label);
    expect(labelsOf(String, v.Matches(/^(\d{2}|\d{6})$/), v.MinLength(5))).to.include(
      'value is too short (minLength)',
    );
    expect(labelsOf(String, v.IsIn(['a', 'b']))).to.include('value is not allowed (isIn)');
    expect(labelsOf(Number, v.IsIn([1, 2]), v.Max(5))).to.include('value is above 5 (max)');
  });

  it('has titles that are distinct, and the same under any seed', () => {
    const labels = casesOf(Order).map(({ label }) => label);
    expect(new Set(labels).size).to.equal(labels.length);
    expect(casesOf(Order, 2).map(({ label }) => label)).to.eql(labels);
    expect(labels).to.include('items.0.quantity is below 1 (min)');
  });

  it('breaks conditional and cross-property rules alone', () => {
    class Signup {
      @v.ValidateIf((o) => !o.phone) @v.IsEmail() email?: string;
      @v.ValidateIf((o) => !o.email) @v.IsNumberString() phone?: string;
      @v.MinLength(8) password: string;
      @v.ValidateBy({
        name: 'same',
        validator: { validate: (value, args) => value === (args!.object as Signup).password },
      })
      again: string;
    }
    const cases = casesOf(Signup);
    expect([...new Set(cases.map(({ constraint }) => constraint))]).to.have.members([
      'isEmail',
      'isNumberString',
      'minLength',
      'same',
    ]);
    for (const { path, constraint, value } of cases)
      expect(faultsOf(value)).to.eql([`${path}:${constraint}`]);
  });

  it('reaches what a condition guards, under any seed', () => {
    class Payment {
      @v.IsIn(['card', 'bank', 'cash']) method: string;
      @v.IsInt() attempt: number;
      @v.ValidateIf((o) => o.method === 'bank') @v.ValidateNested() @Type(() => Customer) holder: Customer;
      @v.ValidateIf((o) => o.attempt === 3) @v.IsEmail() contact: string;
    }
    for (const seed of [1, 2, 3, 4]) {
      expect(casesOf(Payment, seed).map(({ path }) => path)).to.include.members([
        'holder.email',
        'holder.address.zip',
        'contact',
      ]);
    }
  });

  it('follows the seed of the fixture that is asked', () => {
    const builder = new Fixture().build(Customer);
    expect(new Fixture({ seed: 1 }).invalidCases(builder)).to.eql(
      new Fixture({ seed: 1 }).invalidCases(builder),
    );
  });

  it('has no payload where JSON loses the fault', () => {
    const cases = casesOf(
      classWith(
        String,
        Type(() => String),
        v.IsString(),
      ),
    );
    expect(cases.find(({ label }) => label.includes('wrong type'))).to.include({ payload: undefined });
    expect(cases.find(({ label }) => label.includes('missing'))?.payload).to.eql({});
  });

  it("keeps a builder's overrides, and never changes a frozen object", () => {
    const fixture = new Fixture();
    const customer = fixture.freeze(Customer);
    const before = JSON.stringify(customer);
    const cases = fixture.build(Order).with('label', 'mine').invalidCases();
    expect(
      cases.filter(({ path }) => path !== 'label').every(({ value }) => value.label === 'mine'),
    ).to.equal(true);
    expect(cases.map(({ path }) => path)).to.include('customer.address.city');
    expect(JSON.stringify(customer)).to.equal(before);
  });
});
