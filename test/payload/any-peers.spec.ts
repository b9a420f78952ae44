// Uses only what every supported class-transformer and class-validator has: .ci/older-peers runs it on the oldest.
import { parse } from 'node:querystring';
import { PickType } from '@nestjs/mapped-types';
import { expect } from 'chai';
import { Exclude, Expose, plainToClass, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Fixture } from '../../src';
import { faultsOf } from '../judge';
import { Order } from '../shop';

/** Up to 0.3.1, a transform gets the value itself. */
const IS_OLD = require('class-transformer/package.json').version === '0.3.1';
const Decode = (decode: (value) => unknown) =>
  Transform(IS_OLD ? decode : ({ value }) => decode(value), { toClassOnly: true });

class Search {
  @Expose({ name: 'page_size' }) @Type(() => Number) @v.IsInt() @v.Min(1) pageSize: number;
  @Decode((text) => text.split(',').map(Number)) @v.IsInt({ each: true }) ids: number[];
  @Type(() => Date) @v.IsDate() since: Date;
  @Exclude() @v.IsOptional() @v.IsString() role?: string;
}

const received = <T>(type: new () => T, json) =>
  plainToClass(type, JSON.parse(JSON.stringify(json)) as object);

describe('the installed class-transformer and class-validator', () => {
  it('take a payload, and get the values that were set', () => {
    const builder = new Fixture({ seed: 1 }).build(Search).with('ids', [4, 5]);
    const payload = builder.createPayload();
    expect(payload).to.have.keys('page_size', 'ids', 'since');
    for (const search of [received(Search, payload), received(Search, parse(builder.createQuery()))]) {
      expect(faultsOf(search)).to.eql([]);
      expect(search.ids).to.eql([4, 5]);
    }
  });

  it('take the input of a transform that a mapped type has copied', () => {
    class Lower {
      @Decode((text) => text.toLowerCase()) @v.IsOptional() @v.IsEmail() email?: string;
    }
    class Picked extends PickType(Lower, ['email']) {}
    expect(received(Picked, new Fixture({ seed: 1 }).createPayload(Picked)).email).to.contain('@');
  });

  it('report each invalid case at its path', () => {
    const cases = new Fixture({ seed: 1 }).invalidCases(Order);
    expect(cases.filter(({ constraint }) => constraint === 'nestedValidation')).to.have.length.above(2);
    for (const { path, constraint, value, payload } of cases) {
      expect(faultsOf(value)).to.eql([`${path}:${constraint}`]);
      expect(faultsOf(received(Order, payload))).to.eql([`${path}:${constraint}`]);
    }
  });
});
