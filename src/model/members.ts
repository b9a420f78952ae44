// What a mock needs to know of a type.
import type { Field, FunctionNode, TypeNode } from './type-tree';

export interface Member extends Field {
  /** Set for a function with no members of its own. */
  readonly isMethod: boolean;
  /** The package that declares it. */
  readonly library?: string;
}

/** All that is public about a type. */
export interface Members {
  readonly fields: readonly Member[];
  /** Set where it can be called itself. */
  readonly callable?: FunctionNode;
  /** Set where it has a `then`: what `await` gives. */
  readonly awaited?: TypeNode;
  /** For an intersection of a library's type with a class of data, such as a database's document: that class. */
  readonly data?: TypeNode;
  /** What it holds under any symbol, where it says so. */
  readonly bySymbol?: TypeNode;
}
