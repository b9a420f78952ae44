import { checkLimit, LIMITS } from '../../support/limits';
import { keyOfName } from '../../random/key';
import { Random } from '../../random/random';
import { once } from '../../support/once';
import { show } from '../../support/words';
import { LAST_UNIT } from '../chars/ranges';
import { Meter } from '../meter';
import { confirmer, type Request, unsatisfiable } from '../request';
import { nodesOf } from '../tree/node';
import { tooIntricate } from '../tree/parse';
import { Alphabet, wantedBy } from './alphabet';
import { loosest, MANNERS, paddings, sought, spreadOf } from './goals';
import { type Goal, Machine } from './machine';
import { type Found, type Outcome, type Route, Walker } from './walk';

/** How to draw: the goals that could be met, and a string for each length that is on offer. */
export interface Plan {
  readonly route: Route;
  /** The same route on a machine that has nothing cached. */
  readonly reroute: () => Route;
  readonly samples: readonly Found[];
}

const STEPS = 600_000;
const STEPS_PER_LETTER = 40;
const ROUNDS = 7;
const PROBE_ROUNDS = 3;
/** Finding more lengths is a nicety, and gets no more steps than this. */
const PROBE_STEPS = 150_000;
/** Short strings are looked for first: a walk in a long range may wander to its far end. */
const NEAR = 64;
const VARIETY_DRAWS = 16;

/** Settles, on a fixed seed, the least padding and the best manners that the patterns allow. */
export function makePlan(request: Request): Plan {
  return new Planner(request).plan();
}

class Planner {
  private readonly random = new Random(keyOfName('plan'));
  private readonly meter: Meter;
  private readonly confirm: Route['confirm'];

  constructor(private readonly request: Request) {
    const least = request.trees.reduce((most, { root }) => Math.max(most, root.needs), request.minLength);
    this.meter = new Meter(STEPS + STEPS_PER_LETTER * least);
    this.confirm = confirmer(request);
  }

  plan(): Plan {
    const { trees, minLength } = this.request;
    const nodes = nodesOf(trees.map(({ root }) => root));
    const sets = [...new Set(nodes.flatMap((node) => (node.kind === 'set' ? [node.set] : [])))];
    const behinds = [
      ...new Set(nodes.flatMap((node) => (node.kind === 'look' && node.behind ? [node.body] : []))),
    ];
    const router = (astral: boolean): Router => {
      const alphabet = once(
        () => new Alphabet(sets, { astral, speltOut: trees.some(({ groups }) => groups > 0) }),
      );
      const fresh = (): Machine =>
        new Machine(alphabet(), behinds, astral && trees.some(({ unicode }) => !unicode));
      return { shared: once(fresh), fresh };
    };
    // Lengths are harder to foresee with astral characters, so they come in only on demand.
    const wide = router(true);
    const routers = wantedBy(sets).some((range) => range[1] > LAST_UNIT) ? [wide] : [router(false), wide];
    const anyString = once(() => this.first(this.route(wide.shared(), loosest(trees))));

    let dull: Plan | undefined;
    for (const candidate of routers) {
      for (const goals of paddings(trees)) {
        const plan = this.politest(candidate, goals, () => anyString() === 'none');
        if (plan && (trees.length === 1 || this.varies(plan))) return plan;
        dull ??= plan;
      }
      if (dull) return dull;
    }
    const route = this.route(wide.shared(), loosest(trees));
    const outcome = anyString();
    const empty = minLength === 0 && route.start.term.accepts && this.confirm('', new Meter(STEPS));
    const sample = typeof outcome === 'object' ? outcome : empty ? { text: '', length: 0 } : undefined;
    if (sample) return { route, reroute: () => this.route(wide.fresh(), loosest(trees)), samples: [sample] };
    for (const body of trees.flatMap((tree) => sought(tree, true))) checkLimit('patternLength', body.min);
    const exact = trees.every(({ groups, partial }) => groups === 0 && !partial);
    throw unsatisfiable(this.request, exact && outcome === 'none');
  }

  private politest(router: Router, goals: readonly Goal[], hopeless: () => boolean): Plan | undefined {
    for (const manners of MANNERS) {
      const all = [...goals, ...manners];
      const route = this.route(router.shared(), all);
      const found = this.first(route);
      if (typeof found === 'object') {
        return { route, reroute: () => this.route(router.fresh(), all), samples: this.samples(route, found) };
      }
      if (hopeless()) break;
    }
    return undefined;
  }

  private route(machine: Machine, goals: readonly Goal[]): Route {
    const start = machine.start(goals);
    if (start) return { machine, start, confirm: this.confirm };
    const patterns = this.request.trees.map(({ pattern }) => show(pattern)).join(' and ');
    throw tooIntricate(`${patterns} can start in too many ways to follow.`);
  }

  /** The lengths that a route might give, but for 0. */
  private range({ start }: Route): [least: number, most: number] {
    const { minLength, maxLength } = this.request;
    return [Math.max(1, minLength, start.min), Math.min(maxLength, start.max, LIMITS.patternLength)];
  }

  private first(route: Route): Outcome {
    const [least, most] = this.range(route);
    if (least > most) return 'none';
    const near = this.searchWithin(this.meter.left / 2, route, least, Math.min(most, least + NEAR), ROUNDS);
    if (typeof near === 'object' || most <= least + NEAR) return near;
    return this.searchWithin(this.meter.left / 3, route, least, most, ROUNDS);
  }

  /** Keeps the other steps back, so that one hard search doesn't starve those after it. */
  private searchWithin(steps: number, route: Route, least: number, most: number, rounds: number): Outcome {
    const kept = this.meter.left - steps;
    this.meter.left = steps;
    const outcome = new Walker(route, this.random, this.meter).search(least, most, rounds);
    this.meter.left += kept;
    return outcome;
  }

  private samples(route: Route, known: Found): Found[] {
    const [least, most] = this.range(route);
    const spread = spreadOf(this.request.trees);
    const floor = this.meter.left - PROBE_STEPS;
    const samples: Found[] = [];
    for (let length = least; length <= Math.min(most, (samples[0] ?? known).length + spread); length++) {
      const steps = Math.min(this.meter.left, this.meter.left - floor);
      if (steps <= 0) break;
      const found =
        length === known.length ? known : this.searchWithin(steps, route, length, length, PROBE_ROUNDS);
      if (typeof found === 'object') samples.push(found);
    }
    return samples.length > 0 ? samples : [known];
  }

  /** `/^[a-z]+$/` with `/foo/` needs no padding, but would then give nothing but "foo". */
  private varies({ route, samples }: Plan): boolean {
    const texts = new Set(samples.map(({ text }) => text));
    const { length } = samples[samples.length - 1];
    for (let i = texts.size; i < VARIETY_DRAWS && length <= NEAR; i++) {
      const found = this.searchWithin(this.meter.left / VARIETY_DRAWS, route, length, length, PROBE_ROUNDS);
      if (typeof found === 'object') texts.add(found.text);
    }
    return length > NEAR || texts.size >= VARIETY_DRAWS - 1;
  }
}

interface Router {
  readonly shared: () => Machine;
  readonly fresh: () => Machine;
}
