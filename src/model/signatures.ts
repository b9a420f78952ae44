// The overloads of a function. `T` stands for a type: a node of the type tree, or its id in the compiler's answers.

/** Names one type parameter of a function. */
export type Variable = string;

export interface Signatures<T> {
  readonly calls: readonly Signature<T>[];
  /** Those of a call with `new`. */
  readonly constructs: readonly Signature<T>[];
}

export interface Signature<T> {
  readonly parameters: readonly Parameter<T>[];
  /** The result, with types put in for some of its variables. The others take their defaults. */
  result(bindings?: ReadonlyMap<Variable, T>): T;
  /** The variables that the result depends on. */
  readonly variables: readonly Variable[];
  /** Set where the result is computed from them, as by a conditional type, which only the compiler can do. */
  readonly isComputed?: boolean;
  /** Set where the result, or what it promises, is of the type that has the function. */
  readonly returnsOwner?: boolean;
}

/** How an argument tells what a variable is. */
export interface Settles {
  readonly variable: Variable;
  /** It is one, a list of them, their class, or a function that returns one. */
  readonly as: 'value' | 'list' | 'class' | 'callback';
}

export interface Parameter<T> {
  /** Enough of its type to tell overloads apart. Missing where there is one only. */
  readonly outline?: T;
  readonly isOptional?: boolean;
  readonly isRest?: boolean;
  readonly settles?: Settles;
  /** For a callback that settles a variable: the types of what it is called with. */
  readonly callbackParameters?: readonly T[];
}
