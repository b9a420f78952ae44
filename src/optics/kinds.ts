import { checkFunctions, type Focus, type Lens, MISSING, opticOf, type Optional, type Prism } from './optic';

/** Returns a copy of the whole with a new part: `(part) => (whole) => copy`, or `(part, whole) => copy`. */
export type Setter<S, A> = (part: A, whole: S) => S | ((whole: S) => S);

/** An optic for a part that is always there. */
export function lens<S, A>(get: (whole: S) => A, set: Setter<S, A>): Lens<S, A> {
  checkFunctions('lens', get, set);
  return opticOf({ find: (whole) => get(whole as S), put: putOf(set) });
}

/** An optic for a part that may be missing, which `get` says with `undefined`. `set` is then not called. */
export function optional<S, A>(get: (whole: S) => A | undefined, set: Setter<S, A>): Optional<S, A> {
  checkFunctions('optional', get, set);
  return opticOf({ find: findOf(get), put: putOf(set) });
}

/** An optic for one case of a type. `match` gives `undefined` for the other cases, and `build` undoes it. */
export function prism<S, A>(match: (whole: S) => A | undefined, build: (part: A) => S): Prism<S, A> {
  checkFunctions('prism', match, build);
  return opticOf({ isPrism: true, find: findOf(match), put: (part) => build(part as A) });
}

function findOf<S>(get: (whole: S) => unknown): Focus['find'] {
  return (whole) => {
    const part = get(whole as S);
    return part === undefined ? MISSING : part;
  };
}

function putOf<S, A>(set: Setter<S, A>): Focus['put'] {
  return (part, whole) => {
    const result = set(part as A, whole as S);
    const isCurried = set.length < 2 && typeof result === 'function';
    return isCurried ? (result as (whole: unknown) => S)(whole) : result;
  };
}
