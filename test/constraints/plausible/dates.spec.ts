import { expect } from 'chai';
import * as v from 'class-validator';
import { Column } from 'typeorm';
import { DAY, YEAR } from '../../../src/support/time';
import { allMatch, allWithin, manyValid, NOW, plausibleFixture, valuesNamed } from './support';

class Subscription {
  @v.IsDate() birthDate: Date;
  @v.IsDate() updatedAt: Date;
  @v.IsDate() createdAt: Date;
  @v.IsDateString() endsAt: string;
  @v.IsString() starts_at: string;
  @v.IsDate() trialStart: Date;
  @v.IsDate() trialEnd: Date;
  @v.IsDate() expiresAt: Date;
  @v.IsOptional() @v.IsDate() deletedAt?: Date;
  @v.IsBoolean() isDeleted: boolean;
}

describe('plausible dates', () => {
  it('are spread out and in order, in strings too', () => {
    const all = manyValid(Subscription);
    for (const each of all) {
      expect(+each.birthDate).to.be.within(NOW - 80 * YEAR, NOW - 18 * YEAR);
      expect(+each.updatedAt).to.be.within(+each.createdAt, NOW);
      expect(Date.parse(each.starts_at)).to.be.below(Date.parse(each.endsAt));
      expect(+each.trialStart).to.be.below(+each.trialEnd);
      expect(+each.expiresAt).to.be.above(NOW);
      expect(each).to.include({ deletedAt: undefined, isDeleted: false });
    }
    expect(new Set(all.map(({ createdAt }) => createdAt.toDateString())).size).to.be.above(25);
  });

  it('keep their order around a date that the user sets', () => {
    const around = (name, date): Subscription[] =>
      plausibleFixture().build(Subscription).with(name, date).createMany(20);
    for (const each of around('createdAt', new Date(NOW - 60_000)))
      expect(+each.updatedAt).to.be.within(NOW - 60_000, NOW);
    for (const each of around('updatedAt', new Date(NOW - 9 * YEAR)))
      expect(+each.createdAt).to.be.below(NOW - 9 * YEAR);
    for (const each of around('trialStart', new Date(NOW + YEAR))) {
      expect(+each.trialEnd).to.be.above(NOW + YEAR);
      expect(Date.parse(each.endsAt)).to.be.below(NOW + YEAR);
    }
    for (const each of around('endsAt', '2001-01-01'))
      expect(Date.parse(each.starts_at)).to.be.below(Date.UTC(2001, 0));
  });

  it('keep their order inside bounds', () => {
    class Booking {
      @v.MinDate(new Date(NOW + YEAR)) start: Date;
      @v.MinDate(new Date(NOW + YEAR)) end: Date;
    }
    for (const { start, end } of manyValid(Booking)) expect(+start).to.be.below(+end);
    allWithin(valuesNamed('createdAt', Date, v.MinDate(new Date(NOW - DAY))), NOW - DAY, NOW);
    allWithin(valuesNamed('expiresAt', Date, v.MaxDate(new Date(NOW + DAY))), NOW, NOW + DAY);
    allWithin(valuesNamed('birthday', Date, Column('timestamp')), DAY, NOW - 18 * YEAR);
  });

  it('are spelt as the name, the validator or the column asks', () => {
    allMatch(valuesNamed('dateOfBirth', String, v.IsString()), /^(19|20[01])\d+-\d\d-\d\d$/);
    allMatch(valuesNamed('dob', String, Column('date')), /^(19|20[01])\d+-\d\d-\d\d$/);
    allMatch(valuesNamed('paidAt', String, v.IsString()), /^2030-.*Z$/);
    allMatch(valuesNamed('dueDate', String, v.Matches(/^\d{4}-\d\d-\d\d$/)), /^203[01]-/);
    allMatch(valuesNamed('dateFormat', String, v.IsString()), /^dateFormat-/);
    allMatch(valuesNamed('startTime', String, Column('time')), /^(08|09|1[0-2]):\d\d:00$/);
    allMatch(valuesNamed('endTime', String, v.IsMilitaryTime()), /^1[3-8]:\d\d$/);
  });

  it('fill a deletion date that is required', () => {
    allWithin(valuesNamed('deletedAt', Date, v.IsDate()), NOW - YEAR, NOW);
  });
});
