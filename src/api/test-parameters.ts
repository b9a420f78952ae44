// Values for the parameters of a method, which the decorated tests of `class-fixture/mocha` are called with.
import { processInTurn } from '../engine/finishing/processors';
import { ABSENT, type Run } from '../engine/run';
import { FixtureError, within } from '../errors';
import type { Fixture } from '../fixture';
import { PropertyModel } from '../model/property-model';
import { NO_EDITS } from '../overrides/edits';
import { PARTS } from './parts';
import { PropertyPlan } from '../plan/property-plan';
import type { Random } from '../random/random';
import type { Class } from '../support/values';

export type Parameter = PropertyModel;

/** One of a class's own methods. */
export class Method {
  /** @param label Names the method in an error's path. */
  constructor(
    private readonly owner: Class,
    private readonly member: string | symbol,
    private readonly label: string,
  ) {}

  body(): (...values: unknown[]) => unknown {
    return Reflect.get(this.owner.prototype as object, this.member) as (...values: unknown[]) => unknown;
  }

  hasMetadata(): boolean {
    return Reflect.hasOwnMetadata('design:paramtypes', this.owner.prototype as object, this.member);
  }

  parameters(): Parameter[] {
    const parameters = PARTS.planner.catalog.readParameters(this.owner, this.member);
    while (parameters.length < this.body().length)
      parameters.push(new PropertyModel(String(parameters.length)));
    return parameters;
  }

  /**
   * A value for a parameter. It is in an array, so that a promise stays one.
   * @param random A stream to draw from in the place of the fixture's own.
   */
  async fill(parameter: Parameter, { state }: Fixture, random?: Random): Promise<[unknown]> {
    const run = random ? state.openApart(random) : state.open();
    run.processing = 'later';
    let value: unknown;
    try {
      value = this.draw(run, new PropertyPlan(parameter));
    } catch (error) {
      throw within(this.label, within(`(argument ${parameter.name})`, error));
    }
    await processInTurn(run.processors ?? []);
    return [value === ABSENT ? undefined : value];
  }

  private draw(run: Run, plan: PropertyPlan): unknown {
    if (plan.model.fill) return run.supply(plan.model.fill, NO_EDITS);
    if (!plan.typing.guessed || plan.collection) return run.produce(plan.shape, NO_EDITS);
    const [reason, fix] = this.hasMetadata()
      ? ['its type is an interface, a union, or a class that was imported as a type or in a cycle.', '']
      : [
          'the method has no design:paramtypes.',
          ' Or compile with "emitDecoratorMetadata": true, which esbuild and tsx ignore.',
        ];
    throw new FixtureError('NO_METADATA', reason, {
      fix: `Give the parameter a source: @Fill(TheClass) or @Fill(gen.int()).${fix}`,
    });
  }
}

/** An instance of a class of tests: its constructor's arguments are made, and so are its `@Fill` properties. */
export function instantiate(suite: Class, fixture: Fixture): unknown {
  const { properties, parameters } = PARTS.planner.catalog.read(suite, fixture.state.settings);
  if ([...properties.values()].some(({ filled }) => filled)) return fixture.createAsync(suite);
  return parameters.length + suite.length > 0 ? fixture.construct(suite) : Reflect.construct(suite, []);
}
