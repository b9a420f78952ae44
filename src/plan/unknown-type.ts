import type { PropertyModel } from '../model/property-model';
import type { MergedType } from './merge-types';
import type { UnsolvedShape } from './shape';
import { classOfNode, unwrap } from './unwrap';

/** The error for a property whose type is only a guess, where a guess would surely be wrong. */
export function unknownType(
  property: PropertyModel,
  { guessed }: MergedType,
): UnsolvedShape['error'] | undefined {
  const { emitted, filled, fill, name } = property;
  const isLost = emitted === 'undefined' || (emitted === 'nothing' && filled);
  if (!guessed || fill || !(property.validation.nested || isLost)) return undefined;
  const design = property.descriptionBy('reflection');
  const unwrapped = design && unwrap(design.type);
  const cause = {
    nothing:
      'the compiler emitted no design:type (emitDecoratorMetadata is off, or it is esbuild or tsx, which drop it)',
    undefined: 'its design:type is undefined, which a circular import causes',
    value: `its design:type is ${(unwrapped && classOfNode(unwrapped.containers[0] ?? unwrapped.item)?.name) ?? 'Promise'}, which names no class`,
  }[emitted];
  return {
    code: 'NO_METADATA',
    reason: `its type is unknown: ${cause}.`,
    fix: `Name the type on the property:\n  @Type(() => TheClass) or @Fill(() => TheClass) ${name}\nOr give it a source:\n  fixture.rule((p) => p.name === '${name}', TheClass)`,
  };
}
