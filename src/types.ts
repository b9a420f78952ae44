// class-fixture/types: importing it lets every fixture see the types that the TypeScript source declares.
import 'reflect-metadata';
import { dirname, join } from 'node:path';
import { invalidOption } from './errors';
import { declarations } from './readers/declarations';
import { DeclaredTypes } from './readers/declared';
import { callerOf } from './readers/declared/calls';
import { testFile, vitest } from './readers/declared/modules';
import type { Class } from './support/values';
import { show } from './support/words';

/** What `typeOf<T>()` gives: a source of `T`s, which goes wherever a class does. */
export type DeclaredType<T> = Class<T>;

const reader = new DeclaredTypes(join(__dirname, 'describe-types.js'));
declarations.reader = reader;
const spec = testFile();
reader.prepare([process.cwd(), ...(spec ? [dirname(spec)] : [])]);
// By then the test file has run, and so has each `vi.mock` in it.
vitest.__vitest_index__?.beforeAll(() => reader.preload(), 0);
// Without isolation Vitest runs this module once for many test files, so class-fixture/vitest calls it too.
Reflect.set(globalThis, Symbol.for('class-fixture.preload'), () => reader.preload());

/**
 * Any type as a source of values: `fixture.create(typeOf<Page<User>>())`.
 * @param text The type's text, for where no source map leads to the call: `typeOf<Address>('Address')`.
 */
export function typeOf<T>(text?: string): DeclaredType<T> {
  if (text !== undefined && typeof text !== 'string') {
    throw invalidOption(
      `typeOf takes the text of its type or nothing, but got ${show(text)}.`,
      'The type goes in angle brackets: typeOf<Address>().',
    );
  }
  return reader.typeOf(callerOf(typeOf), text) as DeclaredType<T>;
}
