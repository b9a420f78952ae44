// Makes one object: its constructor, its properties, the finishing steps, and a builder's callbacks.
import { LIMITS } from '../../support/limits';
import { keyOfName } from '../../random/key';
import type { Class } from '../../support/values';
import { complete } from '../finishing/complete';
import { deriveAll, resumeAfter, takeDerivations } from '../sources/derive';
import { isKnown } from './arguments';
import { construct } from './construct';
import { type Edit, keysOf, merged, RANK, withoutWaived } from '../../overrides/edits';
import { noMetadata, tooDeep } from '../failures';
import { Frame } from '../frame';
import { fillProperties } from './fill-properties';
import { runLibrarySteps } from '../finishing/library-steps';
import { putDatesInOrder, redrawPlausibly } from '../finishing/plausible';
import type { Run } from '../run';
import { applyWhitelist } from '../finishing/whitelist';

const AFTERWARDS = keyOfName('(afterwards)');

/** Makes an instance of this very class. With `fills` false, only its constructor runs. */
export function instanceOf(run: Run, type: Class, given: readonly Edit[], fills = true): object {
  const edits = merged(run.customizations.editsFor(type), given);
  const frame = frameFor(run, type, edits.length === 0 ? edits : withoutWaived(edits));
  return enterFrame(run, frame, fills ? constructAndFill : constructAlone);
}

const constructAndFill = (run: Run, frame: Frame): object => constructed(run, frame, true);
const constructAlone = (run: Run, frame: Frame): object => constructed(run, frame, false);

function constructed(run: Run, frame: Frame, fills: boolean): object {
  const derivationsFrom = run.derivations?.length ?? 0;
  const object = (frame.object = construct(run, frame, fills));
  const { plan, hasGivenArguments, madeAhead } = frame;
  frame.layout =
    hasGivenArguments || madeAhead ? plan.layoutOfOther(object, madeAhead) : plan.layoutFrom(object);
  return finishObject(run, frame, fills, derivationsFrom);
}

export function frameFor(run: Run, type: Class, edits: readonly Edit[]): Frame {
  const frame = new Frame(run.plan(type), run.frame, edits, run.random.position());
  if (frame.depth >= LIMITS.nesting) throw tooDeep(frame);
  run.spend(frame);
  // A derived value may be an object of this very graph, which only its frame can show.
  if (edits.length > 0 && edits.some(({ action }) => action.kind === 'derivation')) run.frames ??= new Map();
  return frame;
}

/** Does the work on one object, with its type overrides in force. */
export function enterFrame(run: Run, frame: Frame, work: (run: Run, frame: Frame) => object): object {
  const { edits } = frame;
  if (!run.isForced && (edits.length === 0 || !edits.some(isTypeEdit))) return run.inFrame(frame, work);
  return withTypeEdits(run, frame, work);
}

function withTypeEdits(run: Run, frame: Frame, work: (run: Run, frame: Frame) => object): object {
  const { edits } = frame;
  return run.scoped(
    { frame, isForced: false, typeEdits: [...run.typeEdits, ...edits.filter(isTypeEdit)] },
    () => work(run, frame),
  );
}

/**
 * All that follows the constructor.
 * @param derivationsFrom How many derivations were pending before this object was begun.
 */
export function finishObject(run: Run, frame: Frame, fills: boolean, derivationsFrom: number): object {
  run.frames?.set(frame.object, frame);
  if (fills) fill(run, frame, derivationsFrom);
  else applyPaths(run, frame, derivationsFrom);
  if (frame.plan.model.finish) (run.unfinished ??= []).push(frame);
  if (run.unfinished && frame.depth === 0 && run.finishing === 'now') runLibrarySteps(run);
  if (frame.edits.length > 0) runCallbacks(run, frame);
  run.random.branch(frame.key, AFTERWARDS);
  return frame.object;
}

function isTypeEdit({ key, action }: Edit): boolean {
  return key === undefined && action.kind === 'type';
}

/** Gives a value only to the properties that a builder names. */
function applyPaths(run: Run, frame: Frame, derivationsFrom: number): void {
  fillProperties(run, frame, new Set(keysOf(frame.edits.filter(({ rank }) => rank === RANK.builder))));
  const derivations = takeDerivations(run, frame, derivationsFrom);
  deriveAll(run, frame, derivations);
  resumeAfter(derivations, frame);
}

function fill(run: Run, frame: Frame, derivationsFrom: number): void {
  const { layout, object } = frame;
  if (frame.depth === 0 && !layout.isReadable && !isDescribed(run, frame)) throw noMetadata(frame);
  run.reserveValues(layout.properties.length + 1);
  if (layout.checkedAtEnd.length > 0) frame.initial = new Map(Object.entries(object));
  fillProperties(run, frame);
  if (layout.datePairs.length > 0) putDatesInOrder(run, frame);
  if (layout.checkedAtEnd.length > 0 && run.settings.values === 'plausible') redrawPlausibly(run, frame);
  if (
    run.derivations ||
    layout.checkedAtEnd.length + layout.picked.length > 0 ||
    frame.problems ||
    layout.isEntity
  )
    complete(run, frame, derivationsFrom);
  if (run.settings.validation) applyWhitelist(run, frame);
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

function runCallbacks(run: Run, frame: Frame): void {
  const { object } = frame;
  for (const { key, action } of frame.edits) {
    if (key !== undefined) continue;
    if (action.kind === 'process') (run.processors ??= []).push({ object, process: action.callback });
    if (action.kind !== 'mutate') continue;
    const before = run.frames && { ...object };
    action.callback(object as never);
    if (before) for (const name of Object.keys(object)) if (object[name] !== before[name]) frame.pin(name);
  }
  for (const check of frame.postponed ?? []) check();
}
