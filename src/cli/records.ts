import { invalidOption } from '../errors';
import type { InvalidCase } from '../index';
import type { Subject } from './subject';

/** An endless, numbered series, of which any record can be had at once. */
export interface Records {
  at(index: number): unknown;
  /** How many to write when no count is given. */
  usualCount(start: number): number;
}

export function payloads({ fixture, source }: Subject): Records {
  return { at: (index) => fixture.seek(index).createPayload(source), usualCount: () => 1 };
}

type Case = Omit<InvalidCase<unknown>, 'value'>;

/** The cases come in rounds: each round has every case once, in the same order, with new values. */
export function invalidCases(subject: Subject): Records {
  const blueprint = subject.blueprint();
  const casesOf = (round: number): Map<string, Case> => {
    const cases = subject.fixture.seek(round).invalidCases(blueprint);
    return new Map(
      cases
        .filter(({ payload }) => payload !== undefined)
        .map(({ label, path, constraint, payload }) => [label, { label, path, constraint, payload }]),
    );
  };
  let current = { round: 0, cases: casesOf(0) };
  const first = [...current.cases.values()];
  if (first.length === 0) {
    throw invalidOption('There is no invalid case: no JSON payload breaks a validator.', 'See --explain.');
  }
  return {
    at(index) {
      const round = Math.floor(index / first.length);
      if (round !== current.round) current = { round, cases: casesOf(round) };
      const model = first[index % first.length];
      // Other values may leave a case out of reach. Its place is kept, or later records would shift.
      return current.cases.get(model.label) ?? model;
    },
    usualCount: (start) => first.length - (start % first.length),
  };
}
