import type { Random } from '../../random/random';
import type { Meter } from '../meter';
import type { Letter, Options } from './alphabet';
import type { Machine, State } from './machine';
import { NEVER } from './terms';

export interface Route {
  readonly machine: Machine;
  readonly start: State;
  readonly confirm: (text: string, meter: Meter) => boolean;
}

export interface Found {
  readonly text: string;
  readonly length: number;
}

/** `none` says that every way was tried, `unknown` that the search gave up. */
export type Outcome = Found | 'none' | 'unknown';

interface Effort {
  /** The walk gives up when the meter is down to this. */
  readonly floor: number;
  /** Whether a letter that leads nowhere rules out its whole family, which is nearly always right. */
  readonly hasty: boolean;
}

const FIRST_STEPS = 4000;
const STEPS_PER_LETTER = 100;
const MOST_REFUSALS = 40;

/** Depth-first searches in random order, which share one random stream and one meter. */
export class Walker {
  constructor(
    private readonly route: Route,
    private readonly random: Random,
    private readonly meter: Meter,
  ) {}

  /**
   * Looks for a string of `least` to `most` code points. An early wrong turn can cost more than all the
   * rest, so the search starts afresh up to `rounds` times, each with twice the steps.
   */
  search(least: number, most: number, rounds: number): Outcome {
    const { route, random, meter } = this;
    let refusals = 0;
    for (let round = 0; round < rounds && refusals < MOST_REFUSALS && meter.left > 0;) {
      // A walk stops at the first length that will do, which may be one that is always refused.
      const from = refusals > 0 ? random.int(least, Math.min(most, least + refusals)) : least;
      const steps = (FIRST_STEPS + STEPS_PER_LETTER * Math.max(from, route.start.min)) * 2 ** round;
      const outcome = this.walk(from, most, {
        floor: Math.max(0, meter.left - steps),
        hasty: round % 2 === 0,
      });
      if (outcome === 'unknown') round++;
      else if (outcome === 'none' && from === least) return outcome;
      else if (outcome !== 'none' && route.confirm(outcome.text, meter)) return outcome;
      else refusals++;
    }
    return 'unknown';
  }

  private walk(least: number, most: number, { floor, hasty }: Effort): Outcome {
    const { random, meter } = this;
    const { machine, start } = this.route;
    const states = [start];
    const untried = [machine.optionsOf(start)];
    const letters: Letter[] = [];
    // From `least` on, a state that is reached later has no chance that it didn't have earlier.
    let earliest: Map<number, number> | undefined;
    let thorough = true;

    for (let depth = 0; depth < least || !states[depth].term.accepts;) {
      if (!meter.spend(1) || meter.left < floor) return 'unknown';
      let next: State | undefined;
      if (depth < most && untried[depth].letters.length > 0) {
        const at = depth + 1;
        const state = states[depth];
        const pressed = hasty && state.debt >= most - depth;
        letters[depth] =
          (pressed && this.paying(state, untried[depth], most - at)) || choose(untried[depth], random);
        next = machine.step(state, letters[depth], meter);
        if (next?.term.remembers) next = machine.narrow(next, least - at, most - at, meter);
        thorough &&= next !== undefined;
        const fits = next && at + next.min <= most && at + next.max >= least;
        if (next && fits && (earliest?.get(keyOf(next, at, least)) ?? Infinity) > at) {
          if (least < most) (earliest ??= new Map()).set(keyOf(next, at, least), at);
          states[++depth] = next;
          untried[depth] = machine.optionsOf(next);
          continue;
        }
      } else {
        if (depth === 0) return thorough ? 'none' : 'unknown';
        (earliest ??= new Map()).set(keyOf(states[depth], depth, least), depth);
        depth--;
      }
      const before = untried[depth].letters.length;
      // A letter that is refused outright may be refused for itself, as a repeat of an earlier one.
      untried[depth] = without(untried[depth], letters[depth], hasty && next?.term !== NEVER);
      thorough &&= untried[depth].letters.length === before - 1;
      meter.spend(before >> 4);
      letters.length = depth;
    }
    let text = '';
    for (const letter of letters) text += letter.pick(random);
    return { text, length: letters.length };
  }

  /**
   * A letter that brings the debt down to the places left, or nearest to that: with four classes due in four
   * places, none can be wasted.
   */
  private paying(state: State, options: Options, places: number): Letter | undefined {
    let best: Letter | undefined;
    for (let least = Infinity; least > places && options.weight > 0 && this.meter.spend(1);) {
      const letter = choose(options, this.random);
      const next = this.route.machine.step(state, letter, this.meter);
      const refused = next === undefined || next.term === NEVER;
      if (!refused && next.debt < least) [best, least] = [letter, next.debt];
      options = without(options, letter, !refused);
    }
    return best;
  }
}

function keyOf(state: State, depth: number, least: number): number {
  return state.id * (least + 1) + Math.min(depth, least);
}

function choose({ letters, weight }: Options, random: Random): Letter {
  if (weight === letters[0].weight) return letters[0];
  let index = 0;
  for (let left = random.int(0, weight - 1); left >= letters[index].weight; index++)
    left -= letters[index].weight;
  return letters[index];
}

function without(options: Options, letter: Letter, wholeFamily: boolean): Options {
  const letters: Letter[] = [];
  let weight = 0;
  for (const other of options.letters) {
    if (wholeFamily ? other.family === letter.family : other === letter) continue;
    letters.push(other);
    weight += other.weight;
  }
  return { letters, weight };
}
