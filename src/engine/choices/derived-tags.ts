// `derive` may set a tag, and its value is only known once an object of some member has been made.
import { descend, type Edit, editAt, keysOf, merged, pathOf } from '../../overrides/edits';
import type { Frame } from '../frame';
import { assign } from '../objects/assign';
import type { PendingDerivation, Run } from '../run';
import { deriveAll, takeDerivations } from '../sources/derive';
import { valueFor } from '../sources/precedence';
import { discard } from '../values/value';
import { underivableTag } from './tags';

/**
 * Where a derived tag names another member than was made, makes the property that holds it again.
 * @param derivations The object's own, all computed. Those in a property that is made again are replaced.
 */
export function followDerivedTags(run: Run, frame: Frame, derivations: PendingDerivation[]): void {
  const forecasts = derivations.flatMap((derivation) => forecastsFor(frame, derivation));
  if (forecasts.length === 0) return;
  const from = run.derivations?.length ?? 0;
  const stale = new Set<PendingDerivation>();
  const all = merged(
    frame.edits,
    forecasts.sort((a, b) => a.rank - b.rank),
  );
  for (const name of keysOf(forecasts)) {
    const property = frame.layout.byName.get(name);
    if (!property) continue;
    const edits = descend(all, name);
    const overrides = new Set(edits.map(({ action }) => action));
    for (const each of derivations) if (overrides.has(each.override)) stale.add(each);
    discard(run, frame.object[name]);
    frame.current = property;
    run.random.branch(frame.key, property.key);
    assign(frame, name, valueFor(run, frame, property, edits));
  }
  frame.current = undefined;
  // The kept places go through the run's list too, which puts all in the order of the calls.
  run.derivations?.push(...derivations.splice(0).filter((each) => !stale.has(each)));
  derivations.push(...takeDerivations(run, frame, from));
  deriveAll(run, frame, derivations);
}

/** The edits that tell the next choice what a tag will be; none where it suits the member that was made. */
function forecastsFor(owner: Frame, { frame, name, override, later }: PendingDerivation): Edit[] {
  if (!frame || name === undefined) return [];
  const isForOther = ({ action }: Edit): boolean =>
    action.kind === 'tag' && action.isForOther(frame.object[name]);
  if (!later.some(isForOther)) return [];
  if (frame === owner) throw underivableTag(name);
  return owner.edits
    .filter(({ key, action }) => key !== undefined && action === override)
    .map((edit) => editAt(pathOf(edit), { kind: 'forecast', value: frame.object[name] }, edit.rank));
}
