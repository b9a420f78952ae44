// What the reader of a schema library makes of one schema. Parts can still be intersected and piped, which nodes
// of the type tree can't; tree.ts writes them into the tree.
import type { Check } from '../../model/check';
import type { Schema } from '../../model/schema';
import { nodeOfClass, nodeOfValues, type TypeNode } from '../../model/type-tree';
import { once } from '../../support/once';
import type { Class } from '../../support/values';
import type { Issue, Judge } from './verdict';

/** The input that a schema takes. */
export interface Part {
  readonly form: Form;
  /** The built-in rules, which the solver meets. */
  readonly checks: readonly Check[];
  /** Set where only the schema's own validation can tell that a value passes. It takes a search. */
  readonly rule?: Rule;
  /** That of its own schema, where it was read from one. */
  readonly judge?: Judge;
  /** The classes of this schema and of those that it wraps, outermost first. */
  readonly knownAs: readonly Class[];
  /** Its examples and its default. */
  readonly docs?: Schema;
  readonly name?: string;
  readonly isOptional: boolean;
  readonly isNullable: boolean;
}

/** What is inside a collection or an object is read when it is needed, since a schema may hold itself. */
export type Later = () => Part;

export type Form =
  /** `isCoerced` is set where the schema converts what JSON makes of the value back again. */
  | { readonly kind: 'leaf'; readonly node: TypeNode; readonly isCoerced?: boolean }
  | { readonly kind: 'union'; readonly members: readonly Part[] }
  | { readonly kind: 'array' | 'set' | 'promise'; readonly element: Later }
  | { readonly kind: 'record' | 'map'; readonly key: Later; readonly element: Later }
  | { readonly kind: 'tuple'; readonly elements: readonly Later[]; readonly rest?: Later }
  | ObjectForm;

export interface ObjectForm {
  readonly kind: 'object';
  readonly fields: ReadonlyMap<string, Later>;
  /** Set where it keeps further keys. */
  readonly isOpen: boolean;
  /** A rule across its fields. */
  readonly rule?: Rule;
}

export interface Rule {
  /** A value has to pass all of these. Each judges a whole schema, built-in rules included. */
  readonly judges: readonly Judge[];
  readonly refinements: readonly Refinement[];
  readonly suggestions: readonly Suggestion[];
}

/** One function of the user's. It is run by itself to learn what it reads and what it asks for. */
export interface Refinement {
  /** Gives its issues, or a promise. It may throw. */
  readonly run: (value: unknown) => readonly Issue[] | PromiseLike<unknown>;
  /** The user's function, where the library doesn't hide it. */
  readonly source?: unknown;
  /** The bounds or values of a built-in rule that the solver has no entry for. */
  readonly args?: readonly unknown[];
  /** Set where it sees what a transform has made of the input. */
  readonly isAfterTransform?: boolean;
}

/** Inputs that are likely to pass: the values of a later stage of a pipe, spelt as its input. */
export interface Suggestion {
  readonly part: Part;
  readonly spell: (value: unknown) => unknown;
}

/** Knows one library's schemas. */
export interface SchemaLibrary {
  owns(schema: object): boolean;
  judgeOf(schema: object): Judge;
  /** @param inner Reads a schema inside this one. */
  read(schema: object, inner: (schema: unknown) => Part, judge: Judge): Part;
}

export function partOf(form: Form, checks: readonly Check[] = []): Part {
  return { form, checks, knownAs: [], isOptional: false, isNullable: false };
}

export function instanceOf(type: unknown, isCoerced = false): Part {
  return partOf({ kind: 'leaf', node: nodeOfClass(type as Class), isCoerced });
}

export const ANYTHING = partOf({ kind: 'leaf', node: { kind: 'unknown', name: 'unknown' } });
export const NOTHING = partOf({ kind: 'union', members: [] });
export const FUNCTION = instanceOf(Function);

export function isAnything({ form }: Part): boolean {
  return form.kind === 'leaf' && form.node.kind === 'unknown';
}

export function isNothing({ form }: Part): boolean {
  return form.kind === 'union' && form.members.length === 0;
}

export function oneOfValues(values: readonly unknown[]): Part {
  const present = values.filter((value) => value != null);
  return {
    ...(present.length > 0 ? partOf({ kind: 'leaf', node: nodeOfValues(present) }) : NOTHING),
    isOptional: values.includes(undefined),
    isNullable: values.includes(null),
  };
}

/** The values of a literal or an enum, or of a union of those. */
export function listedValues({ form }: Part): unknown[] | undefined {
  if (form.kind === 'union') {
    const lists = form.members.map(listedValues);
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  }
  if (form.kind !== 'leaf') return undefined;
  const nodes = form.node.kind === 'union' ? form.node.members : [form.node];
  return nodes.every((node) => node.kind === 'literal') ? nodes.map(({ value }) => value) : undefined;
}

export function anyOf(all: readonly Part[]): Part {
  const members = all.filter((member) => !isNothing(member));
  return {
    ...(members.length === 1 ? members[0] : partOf({ kind: 'union', members })),
    isOptional: all.some(({ isOptional }) => isOptional),
    isNullable: all.some(({ isNullable }) => isNullable),
  };
}

export function objectOf(fields: Iterable<readonly [string, Later]>, isOpen: boolean): Part {
  return partOf({ kind: 'object', fields: new Map(fields), isOpen });
}

/**
 * An object from the schemas of its fields.
 * @param needsKey Whether a field has to be there although its schema may take `undefined`.
 */
export function objectOfShape(
  shape: unknown,
  inner: (schema: unknown) => Part,
  isOpen: boolean,
  needsKey: (schema: unknown) => boolean = () => false,
): Part {
  const schemas = shape as Record<string, unknown>;
  return objectOf(
    Object.keys(schemas).map((name) => {
      const field = once(() => inner(schemas[name]));
      return [name, once(() => (needsKey(schemas[name]) ? required(field) : field)())];
    }),
    isOpen,
  );
}

export function withDocs(part: Part, docs: Schema): Part {
  return { ...part, docs: { ...part.docs, ...docs } };
}

/** The constructor of a part's values, where they have just one: `String`, `Array`, `Date`. */
export function typeOfPart(part: Part): unknown {
  const { form } = part;
  if (form.kind !== 'leaf') return CONTAINERS[form.kind];
  const values = listedValues(part) ?? [];
  const types = new Set(values.map((value) => (value as object | undefined)?.constructor));
  return 'type' in form.node ? form.node.type : types.size === 1 ? [...types][0] : undefined;
}

const CONTAINERS = {
  union: undefined,
  array: Array,
  tuple: Array,
  set: Set,
  map: Map,
  promise: Promise,
  record: Object,
  object: Object,
};

/** For a place that has to be there, although it may hold `undefined`. */
export function required(part: Later): Later {
  return once(() => {
    const read = part();
    if (!read.isOptional) return read;
    const isUndefined = isNothing(read) && !read.isNullable;
    return isUndefined
      ? partOf({ kind: 'leaf', node: nodeOfValues([undefined]) })
      : { ...read, isOptional: false };
  });
}
