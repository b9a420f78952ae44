import { once } from '../support/once';
import type { Frame } from './frame';
import { holds } from './property';
import type { Run, Vacancy } from './run';

const deriving = once(() => require('./derive') as typeof import('./derive'));
const settling = once(() => require('./search/settle') as typeof import('./search/settle'));
const uniqueness = once(() => require('./unique') as typeof import('./unique'));

const DERIVE_ROUNDS = 5;

/**
 * What is left once each property has a value: derived values, rules that need the whole object, unique keys.
 * @param vacanciesFrom How many vacancies were open before this object was begun.
 */
export function complete(run: Run, frame: Frame, vacanciesFrom: number): void {
  const vacancies = run.vacancies ? deriving().takeVacancies(run, frame, vacanciesFrom) : [];
  // An ancestor's `derive` has yet to set something here, and will settle this object when it has.
  const isWaiting = run.vacancies?.some((vacancy) => vacancy.frame === frame) === true;
  const steps = (): void => {
    // Derived values follow the settled ones, and settled ones may follow the derived.
    if (vacancies.length > 0) settle(run, frame, false);
    for (let round = 0; round < DERIVE_ROUNDS; round++) {
      if (vacancies.length > 0) derive(run, frame, vacancies);
      if (!settle(run, frame, !isWaiting) || vacancies.length === 0) break;
    }
  };
  steps();
  if (frame.layout.isEntity) uniqueness().completeEntity(run, frame, steps);
}

function derive(run: Run, frame: Frame, vacancies: readonly Vacancy[]): void {
  deriving().deriveAll(run, frame, vacancies);
  for (const inner of new Set(vacancies.map((vacancy) => vacancy.frame))) {
    if (!inner || inner === frame) continue;
    run.frame = inner;
    try {
      settle(run, inner, true);
    } finally {
      run.frame = frame;
    }
  }
}

/** True if it changed anything. */
function settle(run: Run, frame: Frame, isFinal: boolean): boolean {
  if (!frame.problems?.size && frame.layout.watched.every((property) => holds(frame, property))) return false;
  return settling().settle(run, frame, isFinal);
}
