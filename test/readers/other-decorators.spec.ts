import { Inject, Injectable } from '@nestjs/common';
import { expect } from 'chai';
import { IsEmail } from 'class-validator';
import { execFileSync } from 'node:child_process';
import { AllowNull, BelongsTo, Column, ForeignKey, Model, Sequelize, Table } from 'sequelize-typescript';
import { Fixture } from '../../src';
import { CLOCK, failure, validOnes } from '../judge';

// A `declare` field compiles as every field does below ES2022: an instance doesn't have it.

const Unknown = (): PropertyDecorator & MethodDecorator => () => undefined;
const Marked = (): ClassDecorator => (type) => Reflect.defineMetadata('marked', true, type);

describe('a class with the decorators of a library that has no reader', () => {
  it('gets the same values at every compile target', () => {
    class Address {
      @Unknown() declare city: string;
    }
    class Base {
      @Unknown() declare id: number;
    }
    const Early = class User extends Base {
      declare name: string;
      declare address: Address;
    };
    const Late = class User extends Base {
      name: string;
      address: Address;
    };
    const [early, late] = [Early, Late].map((type) => {
      Reflect.defineMetadata('design:type', String, type.prototype, 'name');
      Reflect.defineMetadata('design:type', Address, type.prototype, 'address');
      return { ...new Fixture({ seed: 1 }).create(type) };
    });
    expect(early).to.eql(late);
    const kinds = [early.id, early.name, early.address.city].map((value) => typeof value);
    expect(kinds).to.eql(['number', 'string', 'string']);
  });

  it('is filled beside its validators, but for methods, getters and statics', () => {
    class Account {
      @IsEmail() declare email: string;
      @Unknown() declare openedAt: Date;
      @Unknown() static count: number;
      @Unknown() get label(): string {
        return 'label';
      }
      @Unknown() close(): void {}
    }
    const [account] = validOnes(Account, { clock: CLOCK }, 1);
    expect(account).to.have.keys('email', 'openedAt').and.to.deep.include({ openedAt: CLOCK });
    expect(new Fixture().createPayload(Account)).to.have.keys('email', 'openedAt');
    expect(new Fixture().build(Account).without('openedAt').create()).to.have.keys('email');
  });

  it('ends where it refers to itself', () => {
    class Link {
      @Unknown() declare next: Link;
    }
    expect(new Fixture().create(Link).next).to.be.instanceOf(Link);
  });

  it('is made as before where it has only a class decorator, or an injected service', () => {
    @Marked()
    class Empty {}
    @Injectable()
    class Connection {
      constructor() {
        throw new Error('no database');
      }
    }
    @Injectable()
    class Mailer {
      @Inject() declare connection: Connection;
      @Inject('CONFIG') declare config: object;
    }
    for (const type of [Empty, Mailer]) expect({ ...new Fixture().create(type) }).to.eql({});
  });

  it('says so where all that it could fill is injected', () => {
    @Injectable()
    class Mailer {
      @Inject('CONFIG') declare config: object;
      sent = 0;
    }
    expect(failure(() => new Fixture().create(Mailer)).message).to.contain('are injected');
  });

  it('is an error that names the cause where the compiler recorded no type', () => {
    class Listed {}
    Marked()(Listed);
    Reflect.defineMetadata('columns', ['name'], Listed.prototype);
    class Half {
      @IsEmail() declare email: string;
      declare nick: string;
      count = 1;
    }
    for (const name of ['nick', 'count']) Reflect.defineMetadata('column', {}, Half.prototype, name);
    // What esbuild leaves on a class with standard decorators.
    const Standard = Object.assign(class {}, { [Symbol.for('Symbol.metadata')]: {} });

    const [listed, half, standard] = [Listed, Half, Standard].map((type) =>
      failure(() => new Fixture().create(type)),
    );
    expect(listed.message).to.include('it has decorators, but no design:type');
    expect(half.message).to.include('Half.nick').and.include('it has a decorator, but no design:type');
    expect(standard.message).to.include('standard decorators');
    for (const { code, message } of [listed, half, standard]) {
      expect(code).to.equal('NO_METADATA');
      expect(message).to.include('class-fixture/types').and.not.include('none has a decorator');
    }
    expect(new Fixture().build(Half).with('nick', 'Al').create()).to.include({ nick: 'Al', count: 1 });
  });

  it('is read where it was loaded before class-fixture', () => {
    const script = `
      require('reflect-metadata');
      class Early {}
      Reflect.metadata('design:type', Number)(Early.prototype, 'size');
      const { Fixture } = require(${JSON.stringify(require.resolve('../../src'))});
      console.log(typeof new Fixture().create(Early).size);`;
    expect(String(execFileSync(process.execPath, ['-e', script]))).to.equal('number\n');
  });

  it('is filled for sequelize-typescript, which validates it', async () => {
    @Table
    class Club extends Model {
      @AllowNull(false) @Column declare name: string;
    }
    @Table
    class Player extends Model {
      @AllowNull(false) @Column declare name: string;
      @AllowNull(false) @Column declare born: Date;
      @AllowNull(false) @Column declare active: boolean;
      @ForeignKey(() => Club) @Column declare clubId: number;
      @BelongsTo(() => Club) declare club: Club;
    }
    expect(new Fixture().create(Player).name).to.be.a('string');

    // It connects only when it is asked to query.
    const sequelize = new Sequelize({ dialect: 'postgres', models: [Club, Player] });
    const player = new Fixture({ clock: CLOCK }).create(Player);
    await Promise.all([player.validate(), player.club.validate()]);
    expect(player.dataValues).to.include.keys('name', 'active', 'clubId').and.deep.include({ born: CLOCK });
    await sequelize.close();
  });
});
