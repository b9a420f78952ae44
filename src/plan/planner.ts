import { FixtureError } from '../errors';
import type { ClassModel } from '../model/class-model';
import type { Catalog } from '../readers/catalog';
import type { Class } from '../support/values';
import { messageOf, nameOf } from '../support/words';
import { Plan } from './class-plan';
import { readOptionsOf, type Settings } from './settings';

/** Keeps each class's plan, weakly and for all fixtures, until a new decorator outdates it. */
export class Planner {
  private readonly ordinary = new WeakMap<Class, Plan>();
  private readonly byOptions = new Map<string, WeakMap<Class, Plan>>();

  constructor(readonly catalog: Catalog) {}

  /** @param call Names the current top-level call, in which the class is checked for new decorators only once. */
  planOf(type: Class, settings: Settings, call: number): Plan {
    const { readKey } = settings;
    let plans = readKey === '' ? this.ordinary : this.byOptions.get(readKey);
    if (!plans) this.byOptions.set(readKey, (plans = new WeakMap()));
    let plan = plans.get(type);
    if (plan?.checkedIn === call) return plan;
    if (!plan || plan.isOutdated()) {
      const model = this.read(type, settings);
      // An interface can't be decorated.
      const watch = this.catalog.watch(model.node?.kind === 'object' ? [] : model.lineage);
      plans.set(type, (plan = new Plan(type, model, watch)));
    }
    plan.checkedIn = call;
    return plan;
  }

  private read(type: Class, settings: Settings): ClassModel {
    try {
      return this.catalog.read(type, readOptionsOf(settings));
    } catch (cause) {
      if (cause instanceof FixtureError) throw cause;
      const reason = `a function in a decorator of ${nameOf(type)} threw: ${messageOf(cause)}`;
      throw new FixtureError('NO_METADATA', reason, {
        cause,
        fix: 'If it names a class that is not defined yet, make the object after all modules have loaded.',
      });
    }
  }
}
