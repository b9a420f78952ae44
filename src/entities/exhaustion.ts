// What happens when a unique key has no value left.
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import { FixtureError, within } from '../errors';
import type { UniqueKey } from '../model/storage';
import type { PropertyPlan } from '../plan/property-plan';
import { nameOf } from '../support/words';
import { copyKeys } from './foreign-keys';
import { memberAt } from './key-ledger';
import { isShared } from './related-rows';
import { ownerBehind } from './owners';

/** Leaves out an optional part of a key that has no value left. A repeat that the user spelled out stays. */
export function leaveOutOrThrow(
  run: Run,
  frame: Frame,
  key: UniqueKey,
  members: readonly PropertyPlan[],
  taken: number,
): void {
  const isFrozen = ({ model, name, item }: PropertyPlan): boolean =>
    [name, ...(model.storage.relation?.keys.map(({ own }) => own) ?? [])].every(
      (each) => !frame.isPinned(each),
    ) && run.customizations.registrationOf(item.type) !== undefined;
  const frozen = key.paths.flatMap((path) => memberAt(frame, path) ?? []).filter(isFrozen);
  const blamed = members.length > 0 ? members : frozen.filter((each) => !ownerBehind(frame, each));
  if (blamed.length === 0) return;
  const optional = blamed.find((member) => member.isOptional && !frame.isPinned(member.name));
  if (optional) {
    frame.object[optional.name] = undefined;
    return copyKeys(frame, optional, undefined);
  }
  const table = nameOf(key.table);
  const reason = `the unique key (${key.paths.join(', ')}) of ${table} has no value left after ${taken}.`;
  const fix =
    members.length > 0
      ? fixFor(run, frame, table)
      : `Each ${table} needs its own ${blamed[0].name}, so that can't be frozen. Give it to one of them:\n  .with('${blamed[0].name}', value)`;
  throw within(`.${blamed[0].name}`, new FixtureError('EXHAUSTED', reason, { fix }));
}

function fixFor(run: Run, { parent }: Frame, table: string): string {
  const fix = `Make fewer of them, widen the column or its source, start a new Fixture, or share one row:\n  fixture.freeze(${table})`;
  const relation = parent?.current?.model.storage.relation;
  if (!relation || relation.single || !isShared(run, relation)) return fix;
  const target = nameOf(relation.target);
  const repository = plural(target[0].toLowerCase() + target.slice(1));
  return `If the rows exist, as a lookup table's do, pick from those that its repository finds:\n  fixture.register(${target}, gen.pick(await ${repository}.find()))\n${fix}`;
}

function plural(noun: string): string {
  if (/[^aeiou]y$/.test(noun)) return `${noun.slice(0, -1)}ies`;
  return /(s|x|ch|sh)$/.test(noun) ? `${noun}es` : `${noun}s`;
}
