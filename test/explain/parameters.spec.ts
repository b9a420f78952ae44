import { Inject, Injectable } from '@nestjs/common';
import { expect } from 'chai';
import { Fill, gen } from '../../src';
import { seeded, withTypes } from '../readers/declared/support';

@Injectable()
export class Mailer {
  async send(): Promise<void> {}
}

@Injectable()
export class Database {
  constructor() {
    throw new Error('no connection');
  }
}

interface Clock {
  now(): Date;
}

@Injectable()
export class Users {
  constructor(
    readonly mailer: Mailer,
    @Inject('clock') readonly clock: Clock,
    readonly nextId: () => string,
    @Inject('limits') readonly limits: { daily: number },
  ) {}
}

@Injectable()
export class Reports {
  constructor(readonly database: Database) {}
}

export class Timer {
  constructor(
    readonly clock: Clock,
    readonly nextId: () => string,
  ) {}
}

export class Money {
  constructor(
    readonly amount: number,
    readonly currency: string,
    readonly rate: number,
    readonly since: Date,
    readonly note?: string,
  ) {}
}

class Label {
  constructor(@Fill(gen.constant('given')) readonly text: string) {}
}

const UNTYPED = 'undefined, as no decorator tells its type';
const summaryOf = ({ parameters }) => parameters.map(({ name, gets, isService }) => [name, gets, isService]);

describe("explain: a constructor's parameters", () => {
  describe('with class-fixture/types', () => {
    withTypes();

    it('says what create passes for each, and which ones isolate mocks', () => {
      const explanation = seeded().explain(Users);
      expect(summaryOf(explanation)).to.deep.equal([
        ['mailer', 'a real instance', true],
        ['clock', UNTYPED, true],
        ['nextId', UNTYPED, true],
        ['limits', UNTYPED, false],
      ]);
      expect(String(explanation)).to.match(
        /^Users\nParameter +Type +Gets +Notes\n[- ]+\nmailer +Mailer +a real instance +a service: fixture\.isolate gives it a mock\n[^]*\n\nProperty/,
      );
    });

    it('gives a plain class the values of its declared types', () => {
      expect(summaryOf(seeded().explain(Timer))).to.deep.equal([
        ['clock', 'a value of its type', true],
        ['nextId', 'a stub', true],
      ]);
    });

    it('follows overrides and registrations, as create does', () => {
      const since = new Date(0);
      const builder = seeded().register(Date, since).build(Money).withArgument(0, 5).with('currency', 'NOK');
      expect(builder.explain().parameters.map(({ gets }) => gets)).to.deep.equal([
        'what withArgument gives',
        'the override of currency',
        'a value of its type',
        'what is registered',
        'undefined, as it is optional',
      ]);
      expect(builder.create()).to.deep.include({ amount: 5, currency: 'NOK', since });
    });

    it('lists them for a service that create fails on', () => {
      const explanation = seeded().explain(Reports);
      expect(explanation.parameters[0]).to.include({ type: 'Database', isService: true });
      expect(String(explanation)).to.match(/\n\nCannot create .*no connection$/);
    });

    it('prints no such table for a class that has none', () => {
      expect(String(seeded().explain(Mailer))).not.to.include('Parameter');
    });
  });

  it('goes by the decorators without the import, and offers it', () => {
    const [mailer, clock] = seeded().explain(Users).parameters;
    expect(mailer.notes[0]).to.match(/fixture\.isolate.*import 'class-fixture\/types'/);
    expect(clock).to.include({ type: 'unknown', gets: UNTYPED });
    expect(seeded().explain(Label).parameters[0].gets).to.equal('what @Fill gives');
  });
});
