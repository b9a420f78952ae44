// Where a type is a guess: `explain` reports it, and the option `strict` refuses it.
import { FixtureError } from '../errors';
import { admitsAnything } from '../model/type-tree';
import type { PropertyPlan } from '../plan/property-plan';
import { nameOf } from '../support/words';
import { STRICT } from './failures';
import type { Run } from './run';

/** What is unknown about a property's type, in words; undefined where nothing is. */
export function guessAbout(run: Run, { typing, item, collection, model }: PropertyPlan): string | undefined {
  if (item.kind === 'class' && !item.subtypes && !run.customizations.registrationOf(item.type)) {
    const { decorated, isDeclared, node } = run.plan(item.type).model;
    if (!decorated && !isDeclared && !node && typing.origin.source !== 'declaration')
      return `${nameOf(item.type)} has no metadata`;
  }
  const declared = model.descriptionBy('declaration')?.type;
  if (!typing.guessed || (declared && admitsAnything(declared))) return undefined;
  return `nothing tells the ${collection ? "elements' " : ''}type`;
}

export function refuseGuess(run: Run, property: PropertyPlan): void {
  const guess = guessAbout(run, property);
  if (guess === undefined) return;
  throw new FixtureError('NO_METADATA', `${guess}, and the option strict forbids a guess.`, {
    cause: STRICT,
    fix: `Name the type with a validator, @Type(() => TheClass) or @Fill(() => TheClass).\nOr give it a source:\n  fixture.rule((p) => p.name === '${property.name}', TheClass)`,
  });
}
