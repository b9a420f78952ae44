// Draws a model of related entities and a mix of features, and checks what must hold for any of them.
import { expect } from 'chai';
import { IsEmail, IsInt, IsOptional, IsString, Max, Min, ValidateBy, validateSync } from 'class-validator';
import fc from 'fast-check';
import { Column, Entity, getMetadataArgsStorage, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Fixture, gen } from '../src';

const SCALARS = {
  text: { type: String, decorators: () => [IsString()], value: (n) => `text ${n}` },
  email: { type: String, decorators: () => [IsEmail()], value: (n) => `user${n}@example.com` },
  count: { type: Number, decorators: () => [IsInt(), Min(0), Max(99)], value: (n) => n % 100 },
};

/** Each class may refer to those before it, so the last one is the root. */
const models = fc.array(
  fc.record({
    scalars: fc.array(
      fc.record({ kind: fc.constantFrom(...Object.keys(SCALARS)), isOptional: fc.boolean() }),
      { minLength: 1, maxLength: 3 },
    ),
    isConfirmed: fc.boolean(),
    relations: fc.array(fc.record({ target: fc.nat(), isOptional: fc.boolean() }), {
      minLength: 1,
      maxLength: 2,
    }),
  }),
  { minLength: 2, maxLength: 4 },
);
const KINDS = [
  'with',
  'withGen',
  'withKey',
  'withBuilder',
  'without',
  'derive',
  'share',
  'customize',
  'freeze',
  'register',
];
const steps = fc.array(fc.record({ kind: fc.constantFrom(...KINDS), at: fc.nat(), n: fc.nat(1000) }), {
  maxLength: 6,
});

function define(specs) {
  const classes: any[] = [];
  for (const [index, { scalars, isConfirmed, relations }] of specs.entries()) {
    const type: any = { [`Model${index}`]: class {} }[`Model${index}`];
    const add = (name, design, ...decorators) => {
      Reflect.defineMetadata('design:type', design, type.prototype, name);
      for (const decorator of decorators) decorator(type.prototype, name);
    };
    type.fields = [];
    add('id', Number, PrimaryGeneratedColumn());
    for (const [at, { kind, isOptional }] of scalars.entries()) {
      const { type: design, decorators, value } = SCALARS[kind];
      add(
        `s${at}`,
        design,
        Column({ nullable: isOptional }),
        ...decorators(),
        ...(isOptional ? [IsOptional()] : []),
      );
      type.fields.push({ name: `s${at}`, value, isOptional });
    }
    if (isConfirmed && !scalars[0].isOptional) {
      const validate = (value, args) => value === args.object.s0;
      add('again', SCALARS[scalars[0].kind].type, ValidateBy({ name: 'same', validator: { validate } }));
    }
    for (const [at, { target, isOptional }] of index > 0 ? relations.entries() : []) {
      const other = classes[target % index];
      add(`r${at}Id`, Number, Column({ nullable: isOptional }));
      add(
        `r${at}`,
        other,
        ManyToOne(() => other, { nullable: isOptional }),
      );
      type.fields.push({ name: `r${at}`, target: other, isOptional });
    }
    Entity()(type);
    classes.push(type);
  }
  return classes;
}

const placesIn = (type, prefix = '') =>
  type.fields.flatMap((field) => [
    { ...field, path: prefix + field.name, owner: type },
    ...(field.target ? placesIn(field.target, `${prefix}${field.name}.`) : []),
  ]);
const valueAt = (root, path) => path.split('.').reduce((at, step) => at?.[step], root);
const objectsIn = (object) => [
  object,
  ...object.constructor.fields.flatMap(({ name, target }) =>
    target && object[name] ? objectsIn(object[name]) : [],
  ),
];
const overlaps = (a, b) => `${a}.`.startsWith(`${b}.`) || `${b}.`.startsWith(`${a}.`);

/** Applies the steps. Returns the builder, and a check for each override that no later one touches. */
function apply(fixture, classes, drawn) {
  const root = classes.at(-1);
  const places = placesIn(root);
  let builder = fixture.build(root);
  let checks: { paths: string[]; check: (made) => void }[] = [];
  const expecting = (paths, check) => {
    checks = checks.filter((each) => !each.paths.some((a) => paths.some((b) => overlaps(a, b))));
    checks.push({ paths, check });
  };
  const touched: string[] = [];
  for (const { kind, at, n } of drawn) {
    const among = (test) => places.filter(test)[at % places.filter(test).length];
    const scalar = among((each) => !each.target);
    const relation = among((each) => each.target);
    const value = scalar.value(n);
    // A key and its relation that are both set, to different rows, can't agree.
    const isFree = (path) => !touched.some((each) => overlaps(each, path));
    const lands = (path, wanted) =>
      expecting([path], (made) => expect(valueAt(made, path), path).to.equal(wanted));
    if (['with', 'withGen', 'derive'].includes(kind)) {
      if (kind === 'derive') builder = builder.derive(scalar.path, () => value);
      else builder = builder.with(scalar.path, kind === 'with' ? value : gen.constant(value));
      lands(scalar.path, value);
    } else if (kind === 'withKey' && isFree(relation.path)) {
      builder = builder.with(`${relation.path}Id`, n + 1);
      touched.push(relation.path);
      checks.push({
        paths: [`${relation.path}Id`],
        check: (made) => expect(valueAt(made, `${relation.path}Id`)).to.equal(n + 1),
      });
    } else if (kind === 'withBuilder' && isFree(relation.path)) {
      const [{ name, value: valueOf }] = relation.target.fields;
      builder = builder.with(relation.path, fixture.build(relation.target).with(name, valueOf(n)));
      expecting([relation.path], () => {});
      lands(`${relation.path}.${name}`, valueOf(n));
    } else if (kind === 'without') {
      const optional = among((each) => each.isOptional && isFree(each.path));
      if (!optional) continue;
      builder = builder.without(optional.path);
      touched.push(optional.path);
      lands(optional.path, undefined);
    } else if (kind === 'share' && isFree(relation.path)) {
      const other = places.find(
        (each) =>
          each.target === relation.target &&
          each.owner === root &&
          !each.isOptional &&
          isFree(each.path) &&
          !overlaps(each.path, relation.path),
      );
      if (!other) continue;
      builder = builder.derive(relation.path, (made) => made[other.name]);
      touched.push(relation.path, other.path);
      expecting([relation.path], (made) =>
        expect(valueAt(made, relation.path).id).to.equal(made[other.name].id),
      );
    } else if (kind === 'customize') {
      fixture.customize(scalar.owner, (b) => b.with(scalar.name, value));
    } else if (kind === 'freeze') {
      fixture.freeze(relation.target);
    } else if (kind === 'register') {
      fixture.register(relation.target, fixture.build(relation.target));
    }
  }
  return { builder, checks };
}

describe('a random mix of features', () => {
  it('lands each override, keeps keys in agreement, and leaves the rest valid', () => {
    const storage = getMetadataArgsStorage();
    const lists = Object.values(storage).filter(Array.isArray);
    const sizes = lists.map((list) => list.length);
    const property = fc.property(
      models,
      steps,
      fc.constantFrom(0, 0.5, 1),
      fc.nat(),
      (specs, drawn, optionals, seed) => {
        const { builder, checks } = apply(new Fixture({ seed, optionals }), define(specs), drawn);
        const made = builder.create();
        for (const { check } of checks) check(made);
        for (const object of objectsIn(made)) {
          expect(validateSync(object).map(String)).to.deep.equal([]);
          for (const { name, target, isOptional } of object.constructor.fields) {
            if (!isOptional) expect(object[name], name).to.not.equal(undefined);
            if (target && object[name]) expect(object[`${name}Id`], `${name}Id`).to.equal(object[name].id);
          }
        }
      },
    );
    try {
      fc.assert(property, { seed: 12, numRuns: 300 });
    } finally {
      lists.forEach((list, index) => list.splice(sizes[index]));
    }
  });
});
