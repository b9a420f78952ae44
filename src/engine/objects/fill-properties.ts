// Gives each property of an object under construction its turn.
import { FixtureError, within } from '../../errors';
import { descend, NO_EDITS, RANK } from '../../overrides/edits';
import type { Layout } from '../../plan/layout';
import { keyOfName } from '../../random/key';
import { checkName } from '../failures';
import type { Frame } from '../frame';
import { patchKey } from '../sources/patch';
import { steerByPaths } from '../choices/picked-type';
import { fillProperty } from './fill-property';
import type { Run } from '../run';

export function fillProperties(run: Run, frame: Frame): void {
  const { object, edits, layout } = frame;
  if (edits.length > 0) fillUnplanned(run, frame);
  const { properties } = layout;
  const { random } = run;
  const draws = directDraws(run, frame);
  const kept = frame.pinned && new Set(frame.pinned);
  let index = 0;
  try {
    for (; index < properties.length; index++) {
      const property = properties[index];
      const isEdited = edits.length > 0 && descend(edits, property.name) !== NO_EDITS;
      if (!isEdited && kept?.has(property.name)) continue;
      random.branch(frame.key, property.key);
      const draw = isEdited ? undefined : draws?.[index];
      if (draw !== undefined) {
        object[property.name] = draw(run);
      } else if (property.isWritable) {
        if (isEdited && property.model.conversion.typeFor) steerByPaths(run, frame, property);
        fillProperty(run, frame, property);
      } else if (isEdited) {
        checkName(object, property.name, [], true);
      }
    }
  } catch (error) {
    const isLocated = error instanceof FixtureError && !properties[index].isWritable;
    throw isLocated ? error : within(`.${properties[index].name}`, error);
  }
  frame.current = undefined;
  frame.isFilled = true;
}

/** Undefined where an option or a customization may have a say in any property. */
function directDraws(run: Run, { layout }: Frame): Layout['directDraws']['keep'] | undefined {
  const { optionals, strict, defaults } = run.settings;
  if (
    !run.customizations.isBare ||
    optionals !== 1 ||
    strict ||
    run.typeEdits.length > 0 ||
    run.scattersClock
  )
    return undefined;
  return defaults === 'keep' ? layout.directDraws.keep : layout.directDraws.replace;
}

/** Applies the paths that name a field with no metadata. */
function fillUnplanned(run: Run, frame: Frame): void {
  const { layout, edits, object } = frame;
  for (const edit of edits) {
    const { key, rank } = edit;
    if (key === undefined || layout.byName.has(key) || edits.findLast((each) => each.key === key) !== edit)
      continue;
    if (rank !== RANK.implied)
      checkName(object, key, [...layout.byName.keys(), ...layout.fields], layout.listsAllFields);
    const step = keyOfName(key);
    run.random.branch(frame.key, step);
    frame.pin(key);
    patchKey(run, object, key, descend(edits, key));
  }
}
