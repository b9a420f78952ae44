import { NO_EDITS } from '../overrides/edits';
import { processInTurn } from '../engine/processors';
import { PropertyPlan } from '../plan/property-plan';
import { ABSENT, type Run } from '../engine/run';
import { FixtureError, invalidOption, within } from '../errors';
import type { Fixture } from '../fixture';
import { PARTS } from '../parts';
import { PropertyModel } from '../model/property-model';
import { keyOfName } from '../random/key';
import { Random } from '../random/random';
import { fileIdOf } from '../replay/files';
import type { Journal } from '../replay/journal';
import { once } from '../support/once';
import type { Class } from '../support/values';
import { nameOf, show } from '../support/words';

/** What the decorators on one method say. */
export interface Declaration {
  readonly owner: Class;
  readonly member: string | symbol;
  readonly marker?: '@TestWithFixture' | '@TestWithCases';
  readonly nextFixture: () => Fixture;
  readonly cases: (readonly unknown[])[];
}

type Methods = Record<string | symbol, (...values: unknown[]) => unknown>;

/** Mocha's `this`. */
interface Context {
  readonly test?: { readonly file?: string; readonly parent?: { fullTitle(): string } };
}

/** One decorated method of one suite. */
export class DecoratedTest {
  private readonly name: string;
  private readonly label: string;
  /** The cases share a fixture, and so a clock. */
  private readonly fixtureOfCases: () => Fixture;

  constructor(
    private readonly suite: Class,
    private readonly declaration: Declaration,
  ) {
    this.name = String(declaration.member);
    this.label = `${nameOf(suite)}.${this.name}`;
    this.fixtureOfCases = once(declaration.nextFixture);
  }

  /** Each test's title, and its case's values. */
  variants(): [string, (readonly unknown[])?][] {
    const { cases } = this.declaration;
    if (cases.length === 0) return [[this.name]];
    return cases.map((values) => [`${this.name}(${values.map(show).join(', ')})`, values]);
  }

  async run(values: readonly unknown[] | undefined, context: unknown, journal: Journal): Promise<void> {
    const fixture = this.declaration.nextFixture();
    const args = values ? await this.argumentsOfCase(values, (context ?? {}) as Context, journal) : [];
    if (!values) {
      for (const parameter of this.parameters())
        args.push(...(await this.fill(fixture.state.open(), parameter)));
    }
    const instance = (await this.instantiate(fixture)) as Methods;
    await instance[this.declaration.member](...args);
  }

  private instantiate(fixture: Fixture): unknown {
    const { suite } = this;
    const { properties, parameters } = PARTS.planner.catalog.read(suite, fixture.state.settings);
    if ([...properties.values()].some(({ filled }) => filled)) return fixture.createAsync(suite);
    return parameters.length + suite.length > 0 ? fixture.construct(suite) : Reflect.construct(suite, []);
  }

  private method(): Methods[string] {
    const { owner, member } = this.declaration;
    return (owner.prototype as Methods)[member];
  }

  private parameters(): PropertyModel[] {
    const parameters = PARTS.planner.catalog.readParameters(this.declaration.owner, this.declaration.member);
    while (parameters.length < this.method().length)
      parameters.push(new PropertyModel(String(parameters.length)));
    return parameters;
  }

  /** Each case draws from the method's own stream: the values are equal, and no case sees another's changes. */
  private async argumentsOfCase(
    values: readonly unknown[],
    { test }: Context,
    journal: Journal,
  ): Promise<unknown[]> {
    const parameters = this.parameters();
    this.checkCount(values, parameters);
    const left = [...values];
    const args: unknown[] = [];
    for (const parameter of parameters.slice(0, parameters.findLastIndex(({ filled }) => filled) + 1)) {
      if (!parameter.filled) {
        args.push(left.shift());
        continue;
      }
      // The value follows from the run's seed, so a failure needs the token.
      journal.count++;
      const { state } = this.fixtureOfCases();
      const place = [journal.root.origin.seed, fileIdOf(test?.file), test?.parent?.fullTitle(), this.label];
      const key = keyOfName(`${state.settings.seed ?? place.join('\n')}\n${parameter.name}`);
      args.push(...(await this.fill(state.openApart(new Random(key)), parameter)));
    }
    return [...args, ...left];
  }

  private checkCount(values: readonly unknown[], parameters: readonly PropertyModel[]): void {
    const method = this.method();
    const open = parameters.filter(({ filled }) => !filled);
    const least = open.filter(({ name }) => Number(name) < method.length).length;
    // A function's length stops at a default or a rest parameter. Metadata counts the first kind.
    const [signature] = String(method).split(/\)\s*\{/);
    const isEndless = signature.includes('...') || (!this.hasMetadata() && signature.includes('='));
    if (values.length >= least && (isEndless || values.length <= open.length)) return;
    throw invalidOption(
      `@TestCase(${values.map(show).join(', ')}) gives ${values.length} of the values of ${this.label}, which takes ${values.length < least ? least : open.length}.`,
      'Give one value for each parameter, or mark a parameter that is to be generated with @Fill().',
    );
  }

  private hasMetadata(): boolean {
    const { owner, member } = this.declaration;
    return Reflect.hasOwnMetadata('design:paramtypes', owner.prototype as object, member);
  }

  /** The value is in an array, so that a promise stays one. */
  private async fill(run: Run, parameter: PropertyModel): Promise<[unknown]> {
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
