import { PartialType, PickType } from '@nestjs/swagger';
import { expect } from 'chai';
import { IsArray, IsOptional, IsString, type ValidationError, validateSync } from 'class-validator';
import { EventEmitter } from 'node:events';
import type { Subject } from 'rxjs';
import type { Box, default as Collar, Dog, Pet, Vet } from './samples/pets';
import { seeded, typeOf, withTypes } from './support';

const pets = (): typeof import('./samples/pets') => require('./samples/pets');

class Child {
  @IsString() name: string;
  age: number;
}

class Parent {
  @IsArray() children: Child[];
  child: Child;
  @IsOptional() count: number | null;
  @IsString() status: 'new' | 'old';
}

describe('declared types: classes', () => {
  withTypes();

  it('gives values that are both valid and of their type', () => {
    for (const parent of seeded().createMany(Parent, 10)) {
      expect(validateSync(parent)).to.deep.equal([]);
      for (const child of [parent.child, ...parent.children]) expect(child).to.be.instanceOf(Child);
      expect(parent.child.age).to.be.a('number');
      expect(parent.count).to.be.a('number');
      expect(parent.status).to.be.oneOf(['new', 'old']);
    }
  });

  it("fills fields with no decorator, but not what the constructor gave, private state or a framework's", () => {
    class Account extends EventEmitter {
      owner: string;
      currency = 'EUR';
      private pin: number;
      protected secret: string;
      #token: string;
      get label(): string {
        return `${this.owner} ${this.pin} ${this.secret} ${this.#token}`;
      }
    }
    class Failure extends Error {
      status: 400 | 500;
    }
    const account = seeded().create(Account);
    expect(account.owner).to.be.a('string');
    expect(account.currency).to.equal('EUR');
    expect(account.label).to.equal(`${account.owner} undefined undefined undefined`);
    expect(
      seeded()
        .explain(Failure)
        .properties.map(({ path }) => path),
    ).to.deep.equal(['status']);
  });

  it('gives a private field that has a validator its declared type', () => {
    class Palette {
      @IsArray() private colours: ('red' | 'blue')[];
      get first(): string {
        return this.colours[0];
      }
    }
    expect(seeded().create(Palette).first).to.be.oneOf(['red', 'blue']);
  });

  it('leaves out what is optional as undefined, null or an empty array, whichever the type admits', () => {
    class Node {
      label?: string;
      note: string | null;
      parent: Node | null;
      children: Node[];
    }
    expect(seeded().create(Node).label).to.be.a('string');
    const node = seeded({ optionals: 'never', maxRecursion: 0 }).create(Node);
    expect({ ...node }).to.deep.equal({ label: undefined, note: null, parent: null, children: [] });
  });

  it('makes real instances of classes that are imported only as types', () => {
    class Home {
      dog: Dog;
      pet: Pet;
      box: Box<Collar>;
      visit: Vet.Visit;
    }
    const { dog, pet, box, visit } = seeded().create(Home);
    expect(dog.bark()).to.equal(`${dog.name} barks`);
    expect(pet).to.be.instanceOf(pets().Dog).and.include({ legs: 4 });
    expect(box).to.be.instanceOf(pets().Box);
    for (const collar of [box.content, ...box.spares]) expect(collar).to.be.instanceOf(pets().default);
    expect(visit).to.be.instanceOf(pets().Vet.Visit);
    expect(seeded().create(typeOf<Box<7>>()).content).to.equal(7);
    expect(typeOf<Dog>()).to.equal(pets().Dog);
  });

  it('gives a constructor its arguments', () => {
    class Money {
      readonly text: string;
      constructor(amount: 1 | 2, currency: 'EUR') {
        this.text = `${amount} ${currency}`;
      }
    }
    expect(seeded().create(Money).text).to.match(/^[12] EUR$/);
  });

  it('tells two classes of one name apart', () => {
    class Account {
      isOpen: true;
    }
    expect({ ...seeded().create(Account) }).to.deep.equal({ isOpen: true });
  });

  it('makes a class that no code mentions, and imitates one that has been collected', () => {
    const declare = () => {
      class Unused {
        n: 1;
      }
      class Gone {
        size(): 2 {
          return 2;
        }
      }
      return () => typeOf<[Unused, Gone]>();
    };
    const [unused, gone] = seeded().create(declare()());
    expect([unused.constructor.name, unused.n, gone.size()]).to.deep.equal(['Unused', 1, 2]);
  });

  it('follows a function that declares its classes anew in each call', () => {
    function declare() {
      class Inner {
        n: 1;
      }
      class Outer {
        inners: Inner[];
        static inner = () => Inner;
      }
      return Outer;
    }
    for (const Outer of [declare(), declare()])
      expect(seeded().create(Outer).inners[0]).to.be.instanceOf(Outer.inner());
  });

  it('reads mapped types and mixins', () => {
    const Stamped = <B extends new (...args: any[]) => object>(Base: B) =>
      class extends Base {
        stamp: 'today';
      };
    class Patch extends PartialType(PickType(Parent, ['status', 'child'])) {}
    class StampedChild extends Stamped(Child) {}
    expect(seeded().create(Patch).child).to.be.instanceOf(Child);
    expect(seeded().create(Patch).status).to.be.oneOf(['new', 'old']);
    for (const made of [seeded().create(StampedChild), seeded().create(Stamped(Child))]) {
      expect(made.stamp).to.equal('today');
      expect(made.age).to.be.a('number');
    }
  });

  it("fills a library's data class, and leaves the insides of its other classes alone", () => {
    const { error, subject } =
      seeded().create(typeOf<{ error: ValidationError; subject: Subject<string> }>());
    expect(error).to.be.instanceOf(require('class-validator').ValidationError);
    expect(error.property).to.be.a('string');
    expect(subject).to.be.instanceOf(require('rxjs').Subject).and.include({ closed: false });
  });

  it('lets a validator win over a type that it contradicts', () => {
    class Legacy {
      @IsString() code: number;
    }
    expect(seeded().create(Legacy).code).to.be.a('string');
  });
});
