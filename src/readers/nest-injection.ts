// Reads what Nest's decorators say a class is to be given.
import 'reflect-metadata';
import { type Class, isClass, isObject } from '../support/values';

/** One constructor parameter, or one property. */
export interface Injection {
  /** What `@Inject` names. Undefined where it names nothing, and the type decides. */
  readonly token: unknown;
  /** The class that the compiler emitted as its type. */
  readonly emitted: Class | undefined;
}

const listOf = <T>(key: string, type: Class): readonly T[] =>
  (Reflect.getMetadata(key, type) as T[] | undefined) ?? [];

/** An interface, a union and a class that was imported as a type are emitted as `Object` or `Function`. */
function classIn(emitted: unknown): Class | undefined {
  return isClass(emitted) && Reflect.get(globalThis, emitted.name) !== emitted ? emitted : undefined;
}

/** What a `forwardRef` leads to; any other token as it is. */
export function tokenBehind(token: unknown): unknown {
  return isObject(token) && typeof token.forwardRef === 'function' ? token.forwardRef() : token;
}

/** As Nest has them: a class with no metadata of its own has its base's. */
export function injectedParameters(type: Class): Injection[] {
  const emitted = listOf<unknown>('design:paramtypes', type);
  const named = listOf<{ index: number; param: unknown }>('self:paramtypes', type);
  const length = Math.max(emitted.length, ...named.map(({ index }) => index + 1));
  return Array.from({ length }, (_, at) => ({
    token: tokenBehind(named.findLast(({ index }) => index === at)?.param),
    emitted: classIn(emitted[at]),
  }));
}

export function injectedProperties(type: Class): Map<string | symbol, Injection> {
  const named = listOf<{ key: string | symbol; type: unknown }>('self:properties_metadata', type);
  return new Map(
    named.map(({ key, type: given }) => {
      const token = tokenBehind(given);
      const emitted = classIn(Reflect.getMetadata('design:type', type.prototype as object, key));
      return [key, { token: isClass(token) ? classIn(token) : token, emitted }];
    }),
  );
}

export function isInjectable(type: Class): boolean {
  return ['__injectable__', '__controller__'].some((key) => Reflect.hasMetadata(key, type));
}
