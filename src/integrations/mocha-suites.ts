import { invalidOption } from '../errors';
import { replaying } from '../replay/standalone';
import { type Bag, type Class, isClass, isObject, lineageOf } from '../support/values';
import { nameOf, show } from '../support/words';
import { fixturesFrom, type TestOptions } from '../with-fixture';
import { DecoratedTest, type Declaration } from './mocha-test';

type Member = string | symbol;
type TestDecorator = (target: object, member: Member, descriptor?: PropertyDescriptor) => void;
type Define = (title: string, body: (this: unknown) => unknown) => unknown;

const declarations = new WeakMap<object, Map<Member, Declaration>>();

/**
 * Makes a mocha suite of a class's decorated methods, inherited ones too. Each test gets a new instance.
 * @param title Default: the class's name.
 */
export function Suite(title?: string): (type: Class) => void {
  if (title !== undefined && typeof title !== 'string') {
    throw invalidOption(
      `@Suite takes a title or nothing, but got ${show(title)}.`,
      'Write @Suite() with its parentheses.',
    );
  }
  return (type, ...rest: unknown[]) => {
    if (isObject(rest[0])) throw notLegacy('@Suite');
    if (!isClass(type) || rest[0] !== undefined) throw invalidOption('@Suite belongs on a class.');
    const tests = testsOf(type);
    const [describe, it] = runnerGlobals();
    describe(title ?? nameOf(type), () => {
      for (const test of tests) {
        for (const [name, values] of test.variants()) {
          const replay = replaying();
          it(name, function () {
            return replay(this, undefined, (journal) => test.run(values, this, journal));
          });
        }
      }
    });
  };
}

/** Marks a method as a test, and fills each of its parameters by its declared type or its `@Fill`. */
export function TestWithFixture(options?: TestOptions): TestDecorator {
  return marking('@TestWithFixture', options, arguments.length);
}

/** Marks a method as one test for each `@TestCase`. A `@Fill` parameter has the same value in all of them. */
export function TestWithCases(options?: TestOptions): TestDecorator {
  return marking('@TestWithCases', options, arguments.length);
}

/** One test's values, for the parameters that have no `@Fill`, in their order. */
export function TestCase(...values: unknown[]): TestDecorator {
  // Decorators are applied from the bottom up.
  return (target, member) => void declarationOf('@TestCase', target, member).cases.unshift(values);
}

function marking(
  name: Declaration['marker'] & string,
  options: TestOptions | undefined,
  count: number,
): TestDecorator {
  if (count > 1)
    throw invalidOption(`${name} was used without a call.`, `Write ${name}() with its parentheses.`);
  const nextFixture = fixturesFrom(options);
  return (target, member) => {
    const declaration = declarationOf(name, target, member);
    if (declaration.marker) {
      throw invalidOption(
        `${labelOf(declaration)} has both ${name} and ${declaration.marker}.`,
        'Keep one. Beside cases, mark each parameter that is to be generated with @Fill().',
      );
    }
    Object.assign(declaration, { marker: name, nextFixture });
  };
}

function declarationOf(name: string, target: object, member: Member): Declaration {
  if (isObject(member)) throw notLegacy(name);
  const method: unknown =
    member === undefined ? undefined : Object.getOwnPropertyDescriptor(target, member)?.value;
  if (typeof target === 'function' || typeof method !== 'function') {
    const place = member === undefined ? 'a class' : `"${String(member)}"`;
    throw invalidOption(`${name} belongs on a method that is not static, but is on ${place}.`);
  }
  const owner = target.constructor as Class;
  const members = declarations.get(owner) ?? new Map<Member, Declaration>();
  const declaration = members.get(member) ?? {
    owner,
    member,
    cases: [],
    nextFixture: fixturesFrom(undefined),
  };
  declarations.set(owner, members.set(member, declaration));
  return declaration;
}

/** A base class's tests come first. A method that is decorated again replaces its base's declaration. */
function testsOf(type: Class): DecoratedTest[] {
  const found = new Map(
    lineageOf(type)
      .toReversed()
      .flatMap((each) => [...(declarations.get(each) ?? [])]),
  );
  if (found.size === 0) {
    throw invalidOption(
      `The suite ${nameOf(type)} has no test.`,
      'Mark a method with @TestWithFixture() or @TestWithCases().',
    );
  }
  return [...found.values()].map((declaration) => new DecoratedTest(type, checked(declaration)));
}

function checked(declaration: Declaration): Declaration {
  const takesCases = declaration.marker === '@TestWithCases';
  const hasCases = declaration.cases.length > 0;
  if (takesCases === hasCases) return declaration;
  throw takesCases
    ? invalidOption(
        `${labelOf(declaration)} has @TestWithCases, but no @TestCase.`,
        'Add a @TestCase(...values) for each test, or use @TestWithFixture().',
      )
    : invalidOption(
        `${labelOf(declaration)} has @TestCase, but no @TestWithCases.`,
        `Put @TestWithCases() on it${declaration.marker ? `, in place of ${declaration.marker}()` : ''}.`,
      );
}

function labelOf({ owner, member }: Declaration): string {
  return `${nameOf(owner)}.${String(member)}`;
}

function runnerGlobals(): [Define, Define] {
  const { describe, it, suite, test } = globalThis as unknown as Bag;
  const pair = typeof describe === 'function' ? [describe, it] : [suite, test];
  if (pair.every((define) => typeof define === 'function')) return pair as [Define, Define];
  throw invalidOption(
    '@Suite found no describe and it to define its tests with.',
    'Run this file as a spec of mocha, with the bdd or the tdd interface.',
  );
}

function notLegacy(name: string): Error {
  return invalidOption(
    `${name} is a legacy decorator.`,
    'Set "experimentalDecorators": true in tsconfig.json.',
  );
}
