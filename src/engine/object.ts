import { FixtureError, within } from '../errors';
import { LIMITS } from '../support/limits';
import { keyOfName } from '../random/key';
import type { Class } from '../support/values';
import { complete } from './complete';
import { construct, isKnown } from './construct';
import { descend, type Edit, merged, NO_EDITS, RANK } from '../overrides/edits';
import { checkName, noMetadata, tooDeep } from './failures';
import { Frame } from './frame';
import { patchKey } from './patch';
import { fillProperty } from './property';
import type { Run } from './run';

const AFTERWARDS = keyOfName('(afterwards)');

/** Makes an instance of this very class. With `fills` false, only its constructor runs. */
export function instanceOf(run: Run, type: Class, given: readonly Edit[], fills = true): object {
  const { frame: parent, random } = run;
  const edits = merged(run.customizations.editsFor(type), given);
  const frame = new Frame(run.plan(type), parent, edits, random.position());
  if (frame.depth >= LIMITS.nesting) throw tooDeep(frame);
  run.spend(frame);
  const make = (): object => {
    const object = (frame.object = construct(run, frame, fills));
    frame.layout = frame.hasGivenArguments ? frame.plan.layoutOfOther(object) : frame.plan.layoutFrom(object);
    run.frames?.set(object, frame);
    if (fills) fill(run, frame);
    if (edits.length > 0) finish(run, frame);
    random.branch(frame.key, AFTERWARDS);
    return object;
  };
  if (!run.isForced && (edits.length === 0 || !edits.some(isTypeEdit))) return run.inFrame(frame, make);
  return run.scoped(
    { frame, isForced: false, typeEdits: [...run.typeEdits, ...edits.filter(isTypeEdit)] },
    make,
  );
}

function isTypeEdit({ key, action }: Edit): boolean {
  return key === undefined && action.kind === 'type';
}

function fill(run: Run, frame: Frame): void {
  const { layout, edits, object } = frame;
  if (frame.depth === 0 && !layout.isReadable && !isDescribed(run, frame)) throw noMetadata(frame);
  const derivationsFrom = run.derivations?.length ?? 0;
  run.reserveValues(layout.properties.length + 1);
  if (layout.watched.length > 0) frame.initial = new Map(Object.entries(object));
  if (edits.length > 0) fillUnplanned(run, frame);
  fillPlanned(run, frame);

  if (run.derivations || layout.watched.length > 0 || frame.problems || layout.isEntity)
    complete(run, frame, derivationsFrom);
}

/** Whether a class with no readable property can still be made from what else is known. */
function isDescribed(run: Run, { plan, layout, edits }: Frame): boolean {
  const isEmptyByDesign = plan.model.decorated && layout.properties.length + layout.fields.length === 0;
  const hasRule = layout.properties.some((property) => run.customizations.ruleFor(plan.type, property));
  const hasValue = edits.some(
    ({ key, action }) => key !== undefined || action.kind === 'argument' || action.kind === 'mutate',
  );
  return isEmptyByDesign || hasRule || hasValue || plan.parameters.some(isKnown);
}

function fillPlanned(run: Run, frame: Frame): void {
  const { object, edits } = frame;
  const { properties } = frame.layout;
  const { random } = run;
  const isPlain =
    run.customizations.isBare &&
    run.settings.optionals === 1 &&
    run.typeEdits.length === 0 &&
    !run.scattersClock;
  const kept = frame.pinned && new Set(frame.pinned);
  let index = 0;
  try {
    for (; index < properties.length; index++) {
      const property = properties[index];
      const isEdited = edits.length > 0 && descend(edits, property.name) !== NO_EDITS;
      if (!isEdited && kept?.has(property.name)) continue;
      random.branch(frame.key, property.key);
      if (property.direct !== undefined && isPlain && !isEdited) object[property.name] = property.direct(run);
      else if (property.isWritable) fillProperty(run, frame, property);
      else if (isEdited) checkName(object, property.name, [], true);
    }
  } catch (error) {
    const isLocated = error instanceof FixtureError && !properties[index].isWritable;
    throw isLocated ? error : within(`.${properties[index].name}`, error);
  }
  frame.current = undefined;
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

function finish(run: Run, frame: Frame): void {
  const { object } = frame;
  for (const { key, action } of frame.edits) {
    if (key !== undefined) continue;
    if (action.kind === 'process') (run.processors ??= []).push({ object, process: action.callback });
    if (action.kind !== 'mutate') continue;
    const before = run.frames && { ...object };
    action.callback(object as never);
    if (before) for (const name of Object.keys(object)) if (object[name] !== before[name]) frame.pin(name);
  }
}
