// The public types of mocks.
import type { Class } from '../support/values';

// oxlint-disable typescript/no-explicit-any -- only `any` matches the parameters of every function
type AnyFunction = (...args: any) => unknown;
type AnyConstructor = abstract new (...args: any) => unknown;

/** A union of a function's overloads. The compiler shows the last eight, and repeats the first where there are fewer. */
type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6] | [A7, R7] | [A8, R8]
  : F extends abstract new (...args: infer A) => infer R
    ? [A, R]
    : never;

type ArgumentsOf<F> = Extract<Overloads<F>[0], unknown[]>;
type ResultOf<F> = Overloads<F>[1];
type ResolvedBy<F> = Awaited<Extract<ResultOf<F>, PromiseLike<unknown>>>;
type ImplementationOf<F> =
  | F
  | (Overloads<F> extends infer O
      ? O extends [infer A extends unknown[], infer R]
        ? (...args: A) => R
        : never
      : never);

/**
 * What the spies of Jest and of Vitest have in common. For another library's, add to it:
 * `declare module 'class-fixture' { interface Spy<F> extends SinonStub {} }`.
 */
export interface Spy<F> {
  readonly mock: {
    readonly calls: ArgumentsOf<F>[];
    readonly lastCall?: ArgumentsOf<F>;
    readonly results: { readonly type: string; readonly value: any }[];
  } & Record<string, any>;
  mockReturnValue(value: ResultOf<F>): this;
  mockReturnValueOnce(value: ResultOf<F>): this;
  mockReturnThis(): this;
  mockResolvedValue(value: ResolvedBy<F>): this;
  mockResolvedValueOnce(value: ResolvedBy<F>): this;
  mockRejectedValue(error: unknown): this;
  mockRejectedValueOnce(error: unknown): this;
  mockImplementation(implementation: ImplementationOf<F>): this;
  mockImplementationOnce(implementation: ImplementationOf<F>): this;
  mockClear(): this;
  mockReset(): this;
  mockRestore(): void;
  mockName(name: string): this;
}

type BuiltIn = Date | RegExp | Error | ArrayBufferView | Iterable<unknown> | Promise<unknown>;
type Callable = AnyFunction | AnyConstructor;
type MethodsOf<T> = {
  [K in keyof T]-?: 0 extends 1 & T[K] ? never : NonNullable<T[K]> extends Callable ? K : never;
}[keyof T];

/** The members that are spies, or mocks of other services. */
type Spied<T> = {
  [
    K in keyof T as 0 extends 1 & T[K]
      ? never
      : NonNullable<T[K]> extends Callable
        ? K
        : NonNullable<T[K]> extends BuiltIn | string | number | boolean | bigint | symbol
          ? never
          : [MethodsOf<NonNullable<T[K]>>] extends [never]
            ? never
            : K
  ]-?: Spies<NonNullable<T[K]>>;
};

type Spies<T> = T extends Callable ? Spy<T> & Spied<T> : Spied<T>;

/** A `T` whose methods are spies. */
export type Mocked<T> = 0 extends 1 & T ? any : T extends object ? T & Spies<T> : T;

/** What a dependency is asked for by. */
export type Token = string | symbol | Function | { readonly forwardRef: unknown };

/** Nest's own forms. A class is real, and its own dependencies are mocked. */
export type Provider =
  | Class
  | { readonly provide: Token; readonly useValue: unknown }
  | { readonly provide: Token; readonly useClass: Class }
  | { readonly provide: Token; readonly useExisting: Token }
  | {
      readonly provide: Token;
      readonly useFactory: AnyFunction;
      readonly inject?: readonly (Token | { readonly token: Token; readonly optional?: boolean })[];
    };

export interface IsolateOptions {
  /** The dependencies that are not to be mocked. Default: none. */
  readonly providers?: readonly Provider[];
}

export interface Isolated<T> {
  /** The real instance. */
  readonly unit: T;
  /** What it was given for a class, a `typeOf` or a token. */
  readonly get: {
    <D>(type: Class<D> | (Function & { readonly prototype: D })): Mocked<D>;
    <D = any>(token: Token): Mocked<D>;
  };
}
