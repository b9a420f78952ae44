// What `values: 'plausible'` does to an object once each property has a value.
import type { Dated } from '../../plan/date-pairs';
import type { PropertyPlan } from '../../plan/property-plan';
import { combined, keyOfName } from '../../random/key';
import { DAY } from '../../support/time';
import { isDate } from '../../support/values';
import { holds, tryAssign } from '../objects/assign';
import { defaultFor } from '../sources/defaults';
import type { Frame } from '../frame';
import { fillProperty } from '../objects/fill-property';
import { ABSENT, type Run } from '../run';

const ORDER = keyOfName('(dates in order)');
const AGAIN = keyOfName('(plausible again)');
const REDRAWS = 8;
const SECOND = 1000;
const MONTH = 30 * DAY;

/**
 * Dates are drawn in order, but one that the user set, a default or a bound can break it. The other date of the
 * pair then moves. Validators have their say afterwards. True if one moved.
 */
export function putDatesInOrder(run: Run, frame: Frame): boolean {
  let hasMoved = false;
  const timeOf = ({ property }: Dated<PropertyPlan>): number => {
    const value = frame.object[property.name];
    return isDate(value) ? value.getTime() : typeof value === 'string' ? Date.parse(value) : NaN;
  };
  /** Moves a date to between two instants, if it is ours to move. */
  const move = ({ property, timing }: Dated<PropertyPlan>, from: number, to: number): void => {
    const isKept = run.settings.defaults === 'keep' && defaultFor(run, frame, property) !== ABSENT;
    if (isKept || !isOurs(run, frame, property)) return;
    run.random.branch(combined(frame.key, ORDER), property.key);
    const seconds = run.random.int(0, Math.floor((to - from) / SECOND));
    tryAssign(frame, property.name, timing.at(run, from + seconds * SECOND));
    hasMoved = true;
  };
  for (const [earlier, later] of frame.layout.datePairs) {
    const [first, second] = [timeOf(earlier), timeOf(later)];
    // An end comes after its start, while an update may come at the instant of creation.
    const isPast = second <= run.now && first <= run.now && earlier.timing.role !== 'start';
    if (!(isPast ? first > second : first >= second)) continue;
    if (isPast) move(later, first, run.now);
    else move(later, first + DAY, first + MONTH);
    const bound = timeOf(later);
    if (isPast ? first > bound : first >= bound) move(earlier, bound - MONTH, bound - DAY);
  }
  return hasMoved;
}

/** Gives plausible values a few more chances with a custom validator, since a search takes any value. */
export function redrawPlausibly(run: Run, frame: Frame): void {
  for (const property of frame.layout.checkedAtEnd) {
    const { item } = property;
    if (item.kind !== 'value' || !item.plausibleBy || !isOurs(run, frame, property)) continue;
    for (let tries = 1; tries <= REDRAWS && !frame.problems?.has(property.name); tries++) {
      if (frame.object[property.name] == null || holds(frame, property)) break;
      run.random.branchAt(combined(frame.key, AGAIN, property.key), tries);
      run.afterRefusals(1, () => fillProperty(run, frame, property));
    }
  }
  frame.current = undefined;
}

/** Whether the solver made its value, and neither the user nor the constructor did. */
function isOurs(run: Run, frame: Frame, { name, isWritable, model, item, initial }: PropertyPlan): boolean {
  const isGiven = frame.isPinned(name) || run.customizations.registrationOf(item.type) !== undefined;
  return isWritable && !isGiven && !model.storage.follows && (model.isDecorated || initial === undefined);
}
