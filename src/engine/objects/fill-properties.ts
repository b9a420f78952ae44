// Gives each property of an object under construction its turn.
import { FixtureError, within } from '../../errors';
import { descend, NO_EDITS, RANK } from '../../overrides/edits';
import type { Layout } from '../../plan/layout';
import type { PropertyPlan } from '../../plan/property-plan';
import { keyOfName } from '../../random/key';
import { checkName, isReadOnly, refusedByConstructor } from '../failures';
import type { Frame } from '../frame';
import { asksNothing, demandAt } from '../sources/demand';
import { patchKey } from '../sources/patch';
import { steerByPaths } from '../choices/picked-type';
import { editsInto, fillProperty } from './fill-property';
import { ABSENT, type Run } from '../run';

/** @param only Where given, no other property gets a value. */
export function fillProperties(run: Run, frame: Frame, only?: ReadonlySet<string>): void {
  const { object, edits, layout } = frame;
  if (edits.length > 0) fillUnplanned(run, frame, only);
  const { properties } = layout;
  const { random } = run;
  const draws = directDraws(run, frame);
  const kept = frame.pinned && new Set(frame.pinned);
  const hasOtherSources = !asksNothing(run, NO_EDITS);
  const mayBeAsked = hasOtherSources || edits.length > 0 || !!(kept ?? only ?? frame.madeAhead);
  let index = 0;
  try {
    for (; index < properties.length; index++) {
      const property = properties[index];
      let draw = draws?.[index];
      random.branch(frame.key, property.key);
      if (mayBeAsked) {
        const { name } = property;
        if (only?.has(name) === false) continue;
        if (descend(edits, name) !== NO_EDITS || frame.madeAhead?.has(name)) {
          fillAsked(run, frame, property);
          continue;
        }
        if (kept?.has(name)) continue;
        if (draw && hasOtherSources && demandAt(run, property.shape, NO_EDITS, property, frame))
          draw = undefined;
      }
      if (draw !== undefined) object[property.name] = draw(run);
      else if (property.isWritable) fillProperty(run, frame, property);
    }
  } catch (error) {
    const isLocated = error instanceof FixtureError && !properties[index].isWritable;
    throw isLocated ? error : within(`.${properties[index].name}`, error);
  }
  frame.current = undefined;
  frame.isFilled = true;
}

/** For a property that a path reaches, or whose value was made for the constructor. */
function fillAsked(run: Run, frame: Frame, property: PropertyPlan): void {
  if (property.isWritable) {
    if (property.model.conversion.typeFor) steerByPaths(run, frame, property);
    fillProperty(run, frame, property);
  } else if (editsInto(run, frame, property).length > 0) {
    checkTakenByConstructor(frame, property.name);
  }
}

/** Undefined where an option may have a say in any property. */
function directDraws(run: Run, { layout }: Frame): Layout['directDraws']['keep'] | undefined {
  const { optionals, strict, defaults } = run.settings;
  if (optionals !== 1 || strict || run.scattersClock) return undefined;
  return defaults === 'keep' ? layout.directDraws.keep : layout.directDraws.replace;
}

/** Applies the paths that name a field with no metadata. */
function fillUnplanned(run: Run, frame: Frame, only: ReadonlySet<string> | undefined): void {
  const { layout, edits, object, madeAhead, plan } = frame;
  for (const edit of edits) {
    const { key, rank } = edit;
    if (key === undefined || layout.byName.has(key) || edits.findLast((each) => each.key === key) !== edit)
      continue;
    if (only?.has(key) === false) continue;
    frame.pin(key);
    if (madeAhead?.has(key)) {
      const value = madeAhead.get(key);
      // In a class whose fields are all known, it may be the name of a parameter and no more.
      const hasNoPlace = plan.model.isDeclared && !(key in object);
      if (hasNoPlace || isReadOnly(object, key)) checkTakenByConstructor(frame, key);
      else if (value !== ABSENT) object[key] = value;
      continue;
    }
    if (rank !== RANK.implied)
      checkName(object, key, [...layout.byName.keys(), ...layout.fields], layout.listsAllFields);
    run.random.branch(frame.key, keyOfName(key));
    patchKey(run, object, key, descend(edits, key));
  }
}

/** A value for a property that can't be written has to have gone through the constructor. */
function checkTakenByConstructor(frame: Frame, name: string): void {
  const { object, madeAhead, refusals } = frame;
  if (madeAhead?.has(name) && !refusals?.has(name)) return frame.pin(name);
  const cause = refusals?.get(name);
  if (cause !== undefined) throw refusedByConstructor(object, name, cause);
  checkName(object, name, [], true);
}
