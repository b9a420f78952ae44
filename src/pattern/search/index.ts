import type { Random } from '../../random/random';
import { Meter } from '../meter';
import type { Request } from '../request';
import { makePlan } from './plan';
import { Walker } from './walk';

const ROUNDS = 7;
const STEPS = 300_000;
const STEPS_PER_LETTER = 100;
/** Back-references make new states without end. Past this growth, in words, the machine starts afresh. */
const MOST_GROWTH = 1_000_000;

/** Draws a length, then walks the product of the patterns' automata for just that many characters. */
export function compileSearch(request: Request): (random: Random) => string {
  const { route: planned, reroute, samples } = makePlan(request);
  let route = planned;
  const fullSize = route.machine.size + MOST_GROWTH;
  return (random) => {
    if (route.machine.size > fullSize) route = reroute();
    const { text, length } = samples.length === 1 ? samples[0] : random.pick(samples);
    const meter = new Meter(STEPS + STEPS_PER_LETTER * length);
    const found = new Walker(route, random, meter).search(length, length, ROUNDS);
    return typeof found === 'object' ? found.text : text;
  };
}
