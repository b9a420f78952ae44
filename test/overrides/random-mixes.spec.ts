// Draws a mix of overrides from every source, and applies it to one model in several forms: as interfaces, as classes
// with constructors, and as schemas. The strongest source must win, and the result must stay of its type.
import { expect } from 'chai';
import fc from 'fast-check';
import * as v from 'valibot';
import { z } from 'zod';
import { Fixture, gen } from '../../src';
import { typeOf, withTypes } from '../readers/declared/support';

interface Named {
  name: string;
}
interface Cat extends Named {
  type: 'cat';
  lives: number;
}
type Dog = Named & { type: 'dog'; breed: string };
type Contact = { id: string; mail?: never } | { id?: never; mail: string };
interface Home {
  pet: Cat | Dog;
  contact: Contact;
  yard: { w: number; h: number };
  note?: string;
}

export abstract class Animal {
  constructor(readonly name: string) {}
}
export class Tabby extends Animal {
  readonly type = 'cat';
  constructor(
    name: string,
    readonly lives: number,
  ) {
    super(name);
  }
}
export class Hound extends Animal {
  readonly type = 'dog';
  breed: string;
}
export class Yard {
  readonly area: number;
  constructor(
    readonly w: number,
    readonly h: number,
  ) {
    this.area = w * h;
    Object.freeze(this);
  }
}
export class House {
  pet: Animal;
  contact: Contact;
  note?: string;
  constructor(readonly yard: Yard) {}
}

const zodCat = z.strictObject({ type: z.literal('cat'), name: z.string(), lives: z.number() });
const zodDog = z.strictObject({ type: z.literal('dog'), name: z.string(), breed: z.string() });
const zodYard = z.object({ w: z.number(), h: z.number() });
/** It is the judge of the other forms too. */
const zodHome = z.strictObject({
  pet: z.discriminatedUnion('type', [zodCat, zodDog]),
  contact: z.union([
    z.strictObject({ id: z.string(), mail: z.never().optional() }),
    z.strictObject({ id: z.never().optional(), mail: z.string() }),
  ]),
  yard: zodYard,
  note: z.string().optional(),
});

const valibotCat = v.object({ type: v.literal('cat'), name: v.string(), lives: v.number() });
const valibotDog = v.object({ type: v.literal('dog'), name: v.string(), breed: v.string() });
const valibotYard = v.object({ w: v.number(), h: v.number() });
const valibotHome = v.object({
  pet: v.variant('type', [valibotCat, valibotDog]),
  contact: v.union([
    v.object({ id: v.string(), mail: v.optional(v.never()) }),
    v.object({ id: v.optional(v.never()), mail: v.string() }),
  ]),
  yard: valibotYard,
  note: v.optional(v.string()),
});

/** `named` lists the types that cover every pet. */
const FORMS = {
  interfaces: () => ({ root: typeOf<Home>(), named: [typeOf<Named>()] }),
  classes: () => ({ root: House, named: [Animal] }),
  zod: () => ({ root: zodHome, named: [zodCat, zodDog] }),
  valibot: () => ({ root: valibotHome, named: [valibotCat, valibotDog] }),
};

/** Weakest first. Each source sticks to one member of each union, so that it doesn't contradict itself. */
const SOURCES = ['rule', 'customize', 'builder'] as const;
const PLACES = [
  'pet.type',
  'pet.name',
  'pet.own',
  'contact.own',
  'contact.other',
  'yard.w',
  'yard.h',
  'note',
];
const OWN = { cat: 'lives', dog: 'breed' };

const mixes = fc.tuple(
  ...SOURCES.map(() =>
    fc.record({
      pet: fc.constantFrom('cat', 'dog'),
      contact: fc.constantFrom('id', 'mail'),
      steps: fc.uniqueArray(
        fc.record({
          place: fc.constantFrom(...PLACES),
          how: fc.constantFrom('literal', 'generator', 'partial', 'derive'),
          n: fc.nat(1000),
        }),
        { maxLength: 4, selector: ({ place }) => place },
      ),
    }),
  ),
);

/** What a step asks for, and the member that this needs. */
function wishOf({ pet, contact }, { place, n }): any {
  if (place === 'pet.type') return { path: place, value: pet, pet };
  if (place === 'pet.own') return { path: `pet.${OWN[pet]}`, value: pet === 'cat' ? n : `${n}`, pet };
  if (place === 'contact.own') return { path: `contact.${contact}`, value: `${n}`, contact };
  if (place === 'contact.other') return { path: `contact.${contact === 'id' ? 'mail' : 'id'}`, contact };
  return { path: place, value: place.startsWith('yard') ? n : `${n}` };
}

function withWish(builder, { path, value }, how) {
  if (value === undefined) return builder.without(path);
  if (how === 'derive') return builder.derive(path, () => value);
  if (how === 'partial')
    return builder.with(path.split('.').reduceRight((inner, key) => ({ [key]: inner }), value));
  return builder.with(path, how === 'generator' ? gen.constant(value) : value);
}

/** Applies a mix. Returns the builder, and the wishes from the strongest to the weakest. */
function apply(fixture, { root, named }, mix) {
  let builder = fixture.build(root);
  const wishes: any[] = [];
  SOURCES.forEach((source, index) => {
    for (const step of mix[index].steps) {
      const wish = wishOf(mix[index], step);
      const name = wish.path.split('.').at(-1);
      if (source === 'rule') {
        if (wish.value === undefined) continue;
        fixture.rule(
          (p) => p.name === name,
          step.how === 'generator' ? gen.constant(wish.value) : wish.value,
        );
        // A rule for a property that one member lacks doesn't ask for the other, and it follows `optionals`.
        wishes.unshift({ ...wish, isIfPresent: step.place === 'pet.own' || step.place === 'note' });
        continue;
      }
      if (source === 'builder') builder = withWish(builder, wish, step.how);
      else if (step.place !== 'pet.name') fixture.customize(root, (b) => withWish(b, wish, step.how));
      else
        for (const type of named)
          fixture.customize(type, (b) => withWish(b, { ...wish, path: name }, step.how));
      wishes.unshift(wish);
    }
  });
  return { builder, wishes };
}

const valueAt = (root, path) => path.split('.').reduce((at, step) => at?.[step], root);

describe('a random mix of overrides', () => {
  withTypes();

  for (const [name, form] of Object.entries(FORMS)) {
    it(`lets the strongest win, and stays true to ${name}`, () => {
      const types = form();
      const property = fc.property(mixes, fc.constantFrom(0, 0.5, 1), fc.nat(), (mix, optionals, seed) => {
        const { builder, wishes } = apply(new Fixture({ seed, optionals }), types, mix);
        const made = builder.create();
        expect(zodHome.safeParse(made).error?.message, JSON.stringify(made)).to.equal(undefined);
        if (made instanceof House) expect(made.yard.area).to.equal(made.yard.w * made.yard.h);

        const chosen = (union) => wishes.find((wish) => wish[union] && !wish.isIfPresent)?.[union];
        const decided = new Set();
        for (const { path, value, pet, contact, isIfPresent } of wishes) {
          const isForOther =
            (pet && pet !== (chosen('pet') ?? made.pet.type)) || (contact && contact !== chosen('contact'));
          if (isForOther || decided.has(path) || (isIfPresent && valueAt(made, path) === undefined)) continue;
          decided.add(path);
          expect(valueAt(made, path), path).to.equal(value);
        }
      });
      fc.assert(property, { seed: 21, numRuns: 400 });
    });
  }
});
