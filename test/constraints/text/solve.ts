import { expect } from 'chai';
import { getMetadataStorage, validateSync } from 'class-validator';
import { Domain } from '../../../src/constraints/domain';
import { textCandidates, textValidator } from '../../../src/constraints/text';
import type { TextCandidate } from '../../../src/constraints/text/text-domain';
import type { Subject, Validator, Variant } from '../../../src/constraints/validator';
import { FixtureError } from '../../../src/errors';
import { Scope } from '../../../src/gen/scope';
import { keyOfSeed } from '../../../src/random/key';
import { Random } from '../../../src/random/random';
import { shelve } from '../shelve';

export const NOW = Date.UTC(2031, 4, 6, 7, 8, 9, 123);

const SAMPLES = 12;
const RETRIES = 100;

export function scopeOf(seed: number | string, now = NOW): Scope {
  return new Scope(new Random(keyOfSeed(seed)), now);
}

interface Rule {
  readonly name: string;
  readonly entry: Validator;
  readonly args: readonly unknown[];
  readonly subject: Subject;
}

/** A property with real decorators, solved the way that the solver does it. */
export class Property {
  readonly rules: Rule[];
  private readonly type = class Holder {
    value: unknown;
  };
  private readonly whileStored: ReturnType<typeof shelve>;

  constructor(...decorators: PropertyDecorator[]) {
    for (const decorate of decorators) decorate(this.type.prototype, 'value');
    const storage = getMetadataStorage();
    this.rules = storage.getTargetValidationMetadatas(this.type, '', false, false).map((meta) => {
      const [{ name, instance }] = storage.getTargetValidatorConstraints(meta.constraintCls);
      const entry = textValidator(name);
      if (!entry) throw new Error(`No entry for ${name}`);
      const args = meta.constraints ?? [];
      const accepts = (value: unknown): boolean =>
        Boolean(
          instance.validate(value, { value, constraints: args, object: {}, property: '', targetName: '' }),
        );
      return { name, entry, args, subject: { accepts } };
    });
    this.whileStored = shelve(this.type);
  }

  /** The names of the constraints that a value breaks. */
  faults(value: unknown): string[] {
    const errors = this.whileStored(() => validateSync(Object.assign(new this.type(), { value })));
    return errors.flatMap((error) => Object.keys(error.constraints ?? {}));
  }

  domain(rules = this.rules): Domain {
    const domain = new Domain();
    for (const { entry, args, subject } of rules) entry.meet?.(domain, args, subject);
    return domain;
  }

  candidate(): TextCandidate | undefined {
    return choose(this.domain(), (text) => passes(this.rules, text));
  }

  /** Values that `validateSync` has confirmed. Those of an exact candidate are not filtered first. */
  values(count = 20, now = NOW): string[] {
    const candidate = this.candidate();
    if (!candidate) throw new Error(`No candidate for ${this.rules.map(({ name }) => name).join(', ')}`);
    return Array.from({ length: count }, (_, seed) => {
      const scope = scopeOf(seed, now);
      let text = candidate.draw(scope);
      for (let i = 0; i < RETRIES && !candidate.exact && !passes(this.rules, text); i++) {
        text = candidate.draw(scope);
      }
      expect(this.faults(text), text).to.deep.equal([]);
      return text;
    });
  }

  /** A value for each of the first rule's breaks or edges; undefined where there is none. */
  variants(kind: 'breaks' | 'edges'): Map<string, unknown> {
    const [first, ...others] = this.rules;
    const rules = kind === 'breaks' ? others : this.rules;
    const valueOf = ({ narrow }: Variant): unknown => {
      const domain = this.domain(rules);
      narrow(domain);
      if (domain.values) return domain.values[0];
      return choose(domain, (text) => passes(rules, text))?.draw(scopeOf(0));
    };
    return new Map(first.entry[kind]?.(first.args).map((variant) => [variant.label, valueOf(variant)]));
  }
}

function passes(rules: readonly Rule[], text: string): boolean {
  return rules.every(({ subject }) => subject.accepts(text));
}

/** The first candidate that passes at least half of the time. An exact one is taken at its word. */
export function choose(
  domain: Domain,
  test: (text: string) => boolean = () => true,
): TextCandidate | undefined {
  for (const candidate of textCandidates(domain.text)) {
    try {
      const samples = Array.from({ length: SAMPLES }, (_, i) => candidate.draw(scopeOf(`sample ${i}`)));
      if (candidate.exact || samples.filter(test).length >= SAMPLES / 2) return candidate;
    } catch (error) {
      if (!(error instanceof FixtureError) || error.code !== 'UNSATISFIABLE') throw error;
    }
  }
  return undefined;
}

export function valuesOf(...decorators: PropertyDecorator[]): string[] {
  return new Property(...decorators).values();
}

export function expectAll(values: readonly string[], pattern: RegExp): void {
  for (const value of values) expect(value).to.match(pattern);
}
