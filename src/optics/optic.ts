import { invalidOption } from '../errors';
import { isObject } from '../support/values';
import { show } from '../support/words';

/** A part `A` that a whole `S` may lack. No method changes its argument. */
export interface Optional<S, A> {
  /** The part, or `undefined` where there is none. */
  readonly get: (whole: S) => A | undefined;
  /** A copy with the part replaced; the same whole where there is no part. */
  readonly set: (part: A) => (whole: S) => S;
  /** A copy with the part transformed; the same whole where there is no part. */
  readonly modify: (change: (part: A) => A) => (whole: S) => S;
  /** Goes on to a part of the part. */
  compose<B>(inner: Optional<A, B>): Optional<S, B>;
}

/** A part `A` that every whole `S` has. */
export interface Lens<S, A> extends Optional<S, A> {
  readonly get: (whole: S) => A;
  compose<B>(inner: Lens<A, B>): Lens<S, B>;
  compose<B>(inner: Optional<A, B>): Optional<S, B>;
}

/** One case `A` of a whole `S`, such as a member of a union. */
export interface Prism<S, A> extends Optional<S, A> {
  /** The whole that this case is. */
  readonly build: (part: A) => S;
  compose<B>(inner: Prism<A, B>): Prism<S, B>;
  compose<B>(inner: Optional<A, B>): Optional<S, B>;
}

/** Says that there is no part, which is not the same as a part whose value is `undefined`. */
export const MISSING: unique symbol = Symbol.for('class-fixture.missing');
const FOCUS = Symbol.for('class-fixture.focus');

/** All three kinds of optic, without their types. */
export interface Focus {
  /** At run time, a lens is just an optional that always finds its part. */
  readonly isPrism?: boolean;
  /** The part, or `MISSING`. */
  readonly find: (whole: unknown) => unknown;
  /** Only called where `find` found a part. A prism's ignores the whole. */
  readonly put: (part: unknown, whole: unknown) => unknown;
}

/** The public face of a focus. Its functions need no `this`, so they can be passed to `map`. */
export function opticOf<O>(focus: Focus): O {
  const { isPrism, find, put } = focus;
  const modify = (change: (part: unknown) => unknown) => {
    checkFunctions('modify', change);
    return (whole: unknown): unknown => {
      const part = find(whole);
      if (part === MISSING) return whole;
      const changed = change(part);
      return Object.is(changed, part) ? whole : put(changed, whole);
    };
  };
  const optic = {
    [FOCUS]: focus,
    get: (whole: unknown): unknown => {
      const part = find(whole);
      return part === MISSING ? undefined : part;
    },
    set: (part: unknown) => modify(() => part),
    modify,
    compose: (inner: unknown): unknown => opticOf(compose(focus, focusOf(inner))),
    ...(isPrism && { build: (part: unknown): unknown => put(part, undefined) }),
  };
  return Object.freeze(optic) as O;
}

export function compose(outer: Focus, inner: Focus): Focus {
  const isPrism = outer.isPrism && inner.isPrism;
  return {
    isPrism,
    find: (whole) => {
      const middle = outer.find(whole);
      return middle === MISSING ? MISSING : inner.find(middle);
    },
    put: (part, whole) => outer.put(inner.put(part, isPrism ? undefined : outer.find(whole)), whole),
  };
}

export function checkFunctions(where: string, ...values: unknown[]): void {
  for (const value of values) {
    if (typeof value !== 'function')
      throw invalidOption(`${where}: expected a function, but got ${show(value)}.`);
  }
}

function focusOf(optic: unknown): Focus {
  if (isObject(optic) && FOCUS in optic) return optic[FOCUS] as Focus;
  throw invalidOption(
    `compose: expected an optic, but got ${show(optic)}.`,
    'Make one with at, lens, optional or prism.',
  );
}
