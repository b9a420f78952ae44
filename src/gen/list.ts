import { isObject } from '../support/values';
import type { Draw } from './scope';

/** Marks a `gen.array`, so that a path into its value can reach the source of one element. */
export const AS_LIST: unique symbol = Symbol.for('class-fixture.asList');

export interface List {
  readonly element: unknown;
  readonly drawSize: Draw<number>;
}

export function listOf(value: unknown): List | undefined {
  return isObject(value) && AS_LIST in value ? (value[AS_LIST] as List) : undefined;
}
