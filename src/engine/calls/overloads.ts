// Picks the overload that some arguments fit, as the compiler does: the first one.
import { conforms } from '../../model/conforms';
import type { Signature } from '../../model/signatures';
import { type TypeNode, UNKNOWN } from '../../model/type-tree';

/** Where none fits, the first that takes so many arguments, or else the last. */
export function overloadFor(
  signatures: readonly Signature<TypeNode>[],
  args: readonly unknown[],
): Signature<TypeNode> {
  if (signatures.length === 1) return signatures[0];
  const count = args.findLastIndex((each) => each !== undefined) + 1;
  const taking = signatures.filter((each) => takes(each, count) || takes(each, args.length));
  return (
    taking.find((each) => fits(each, args)) ?? taking.at(0) ?? (signatures.at(-1) as Signature<TypeNode>)
  );
}

function takes({ parameters }: Signature<TypeNode>, count: number): boolean {
  const required = parameters.filter(({ isOptional, isRest }) => !isOptional && !isRest).length;
  return count >= required && (count <= parameters.length || parameters.some(({ isRest }) => isRest));
}

function fits({ parameters }: Signature<TypeNode>, args: readonly unknown[]): boolean {
  return parameters.every(({ outline = UNKNOWN, isOptional, isRest }, index) =>
    isRest
      ? conforms(args.slice(index), outline)
      : (isOptional && args[index] === undefined) || conforms(args[index], outline),
  );
}
