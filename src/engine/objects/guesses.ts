// Where a type is a guess: `explain` reports it, and the option `strict` refuses it.
import { FixtureError } from '../../errors';
import { admitsAnything, type TypeNode } from '../../model/type-tree';
import type { PropertyPlan } from '../../plan/property-plan';
import { nameOf } from '../../support/words';
import { STRICT } from '../failures';
import type { Run } from '../run';

/** What is unknown about a property's type, in words; undefined where nothing is. */
export function guessAbout(run: Run, { typing, item, collection, model }: PropertyPlan): string | undefined {
  if (model.isExact) return undefined;
  if (item.kind === 'class' && !item.subtypes && !run.customizations.registrationOf(item.type)) {
    const { decorated, isDeclared, node } = run.plan(item.type).model;
    if (!decorated && !isDeclared && !node && typing.origin.source !== 'declaration')
      return `${nameOf(item.type)} has no metadata`;
  }
  const { type: declared, unresolved } = model.descriptionBy('declaration') ?? {};
  const cause = unresolved ? `, since the import of ${unresolved} doesn't resolve` : '';
  if (typing.origin.source === 'declaration' && declared && hasGap(declared))
    return `nothing tells a part of the type${cause}`;
  if (!typing.guessed || (declared && admitsAnything(declared))) return undefined;
  return `nothing tells the ${collection ? "elements' " : ''}type${cause}`;
}

/** Whether a tuple, a record or a map names a type that the compiler could not resolve. */
function hasGap(node: TypeNode): boolean {
  const isGap = (part: TypeNode): boolean =>
    part.kind === 'unknown' ? part.name === undefined : hasGap(part);
  if (node.kind === 'tuple') return node.elements.some(isGap);
  if (node.kind === 'union') return node.members.some(hasGap);
  if ('key' in node) return isGap(node.key) || isGap(node.element);
  return 'element' in node && hasGap(node.element);
}

export function refuseGuess(run: Run, property: PropertyPlan): void {
  const guess = guessAbout(run, property);
  if (guess === undefined) return;
  throw new FixtureError('NO_METADATA', `${guess}, and the option strict forbids a guess.`, {
    cause: STRICT,
    fix: `Name the type with a validator, @Type(() => TheClass) or @Fill(() => TheClass).\nOr give it a source:\n  fixture.rule((p) => p.name === '${property.name}', TheClass)`,
  });
}
