import { invalidOption } from '../errors';
import type { Fixture } from '../fixture';
import { instantiate, Method, type Parameter } from '../api/test-parameters';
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
  private readonly method: Method;
  /** The cases share a fixture, and so a clock. */
  private readonly fixtureOfCases: () => Fixture;

  constructor(
    private readonly suite: Class,
    private readonly declaration: Declaration,
  ) {
    this.name = String(declaration.member);
    this.label = `${nameOf(suite)}.${this.name}`;
    this.method = new Method(declaration.owner, declaration.member, this.label);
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
      for (const parameter of this.method.parameters())
        args.push(...(await this.method.fill(parameter, fixture)));
    }
    const instance = (await instantiate(this.suite, fixture)) as Methods;
    await instance[this.declaration.member](...args);
  }

  /** Each case draws from the method's own stream: the values are equal, and no case sees another's changes. */
  private async argumentsOfCase(
    values: readonly unknown[],
    { test }: Context,
    journal: Journal,
  ): Promise<unknown[]> {
    const parameters = this.method.parameters();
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
      const fixture = this.fixtureOfCases();
      const place = [journal.root.origin.seed, fileIdOf(test?.file), test?.parent?.fullTitle(), this.label];
      const key = keyOfName(`${fixture.state.settings.seed ?? place.join('\n')}\n${parameter.name}`);
      args.push(...(await this.method.fill(parameter, fixture, new Random(key))));
    }
    return [...args, ...left];
  }

  private checkCount(values: readonly unknown[], parameters: readonly Parameter[]): void {
    const method = this.method.body();
    const open = parameters.filter(({ filled }) => !filled);
    const least = open.filter(({ name }) => Number(name) < method.length).length;
    // A function's length stops at a default or a rest parameter. Metadata counts the first kind.
    const [signature] = String(method).split(/\)\s*\{/);
    const isEndless = signature.includes('...') || (!this.method.hasMetadata() && signature.includes('='));
    if (values.length >= least && (isEndless || values.length <= open.length)) return;
    throw invalidOption(
      `@TestCase(${values.map(show).join(', ')}) gives ${values.length} of the values of ${this.label}, which takes ${values.length < least ? least : open.length}.`,
      'Give one value for each parameter, or mark a parameter that is to be generated with @Fill().',
    );
  }
}
