// class-fixture/types: importing it lets every fixture see the types that the TypeScript source declares.
import 'reflect-metadata';
import { join } from 'node:path';
import { invalidOption } from './errors';
import { declarations } from './readers/declarations';
import { DeclaredTypes } from './readers/declared';
import { callerOf } from './declarations/matching/calls';
import { beforeTests } from './declarations/prefetch/runners';
import type { Class } from './support/values';
import { show } from './support/words';

/** What `typeOf<T>()` gives: a source of `T`s, which goes wherever a class does. */
export type DeclaredType<T> = Class<T>;

const reader = new DeclaredTypes({
  describer: join(__dirname, 'describe-types.js'),
  relay: join(__dirname, 'describe-relay.js'),
});
declarations.reader = reader;
beforeTests(() => reader.prepare());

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
