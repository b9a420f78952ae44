// Reads a JSON Schema of draft 7 or later into parts.
import { once } from '../../support/once';
import { valueAt } from '../../support/value-at';
import { type Bag, isObject } from '../../support/values';
import { checking } from '../schemas/checks';
import { both } from '../schemas/combine';
import { withDefault, withMetadata } from '../schemas/docs';
import {
  anyOf,
  ANYTHING,
  instanceOf,
  type Later,
  NOTHING,
  objectOf,
  oneOfValues,
  type Part,
  partOf,
} from '../schemas/part';
import { afterSteps, refining, type Step } from '../schemas/steps';
import { type Issue, type Judge, thrown, type Verdict } from '../schemas/verdict';
import { keywordsIn } from './keywords';

/** Two keywords of our own, for what a library tells beside JSON Schema: a class, and the user's functions. */
export const NATIVE = 'x-native';
export const PREDICATES = 'x-predicates';

const SCALARS: Readonly<Record<string, unknown>> = {
  string: String,
  number: Number,
  integer: Number,
  boolean: Boolean,
};

/** For a schema that names no type, but has words that only one type has. */
const IMPLIED = {
  object: ['properties', 'additionalProperties', 'required', 'patternProperties'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems'],
  string: ['pattern', 'minLength', 'maxLength', 'format'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
};

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const refused = (code: string, message = ''): Issue[] => [{ path: [], code, message }];

export class JsonSchemaReader {
  private readonly parts = new Map<Bag, Part>();

  constructor(
    private readonly document: Bag,
    private readonly library: string,
  ) {}

  read(schema: unknown): Part {
    if (!isObject(schema)) return schema === false ? NOTHING : ANYTHING;
    let part = this.parts.get(schema);
    if (part) return part;
    this.parts.set(schema, NOTHING);
    const choices = [schema.anyOf, schema.oneOf]
      .filter(Array.isArray)
      .map((list) => anyOf(list.map((each) => this.read(each))));
    const others = [
      ...listIn(schema.allOf),
      ...(typeof schema.$ref === 'string' ? [this.target(schema.$ref)] : []),
    ];
    part = [this.typed(schema), ...choices, ...others.map((each) => this.read(each))].reduce(both);
    part = withMetadata(this.withSteps(part, schema), schema);
    if ('default' in schema)
      part = { ...withDefault(part, () => schema.default), isOptional: part.isOptional };
    if (schema.nullable === true) part = { ...part, isNullable: true };
    this.parts.set(schema, part);
    return part;
  }

  private target(reference: string): unknown {
    const steps = reference.split('/').slice(1);
    return valueAt(
      this.document,
      steps.map((step) => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~')),
    );
  }

  private later(schema: unknown): Later {
    return () => this.read(schema);
  }

  private typed(schema: Bag): Part {
    if (schema[NATIVE]) return instanceOf(schema[NATIVE]);
    if ('const' in schema) return oneOfValues([schema.const]);
    if (Array.isArray(schema.enum)) return oneOfValues(schema.enum);
    const implied = Object.entries(IMPLIED).find(([, words]) => words.some((word) => word in schema))?.[0];
    const types = [schema.type ?? implied ?? []].flat() as string[];
    if (types.length === 0) return ANYTHING;
    return anyOf(
      types.map((type) => {
        if (type === 'object') return this.object(schema);
        if (type === 'array') return this.array(schema);
        return type === 'null' ? oneOfValues([null]) : instanceOf(SCALARS[type]);
      }),
    );
  }

  private array({ items, prefixItems, additionalItems, minItems = 0 }: Bag): Part {
    const slots = listIn(prefixItems ?? items);
    if (slots.length === 0) return partOf({ kind: 'array', element: this.later(items) });
    const rest = prefixItems ? items : additionalItems;
    return partOf({
      kind: 'tuple',
      elements: slots.map((slot, index) =>
        once(() => ({ ...this.read(slot), isOptional: index >= Number(minItems) })),
      ),
      rest: isObject(rest) ? this.later(rest) : undefined,
    });
  }

  private object({
    properties,
    required,
    additionalProperties,
    patternProperties,
    propertyNames,
  }: Bag): Part {
    const listed = (properties ?? {}) as Bag;
    const needed = listIn(required) as string[];
    const names = [...new Set([...Object.keys(listed), ...needed])];
    if (names.length > 0 || (additionalProperties === false && !patternProperties)) {
      const field = (name: string): Later =>
        once(() => ({
          ...this.read(listed[name] ?? additionalProperties),
          isOptional: !needed.includes(name),
        }));
      return objectOf(
        names.map((name) => [name, field(name)]),
        Boolean(additionalProperties ?? patternProperties),
      );
    }
    const [pattern, element = additionalProperties] =
      Object.entries((patternProperties ?? {}) as Bag).at(0) ?? [];
    const key = { type: 'string', ...(pattern ? { pattern } : (propertyNames as Bag | undefined)) };
    return partOf({ kind: 'record', key: this.later(key), element: this.later(element) });
  }

  /** The library can't be asked about a piece of its schema, so the piece is judged by its keywords and functions. */
  private withSteps(part: Part, schema: Bag): Part {
    const keywords = keywordsIn(schema).map(({ name, builtIn, passes }) => ({
      name,
      builtIn,
      run: (value: unknown) => (passes(value) ? [] : refused(name)),
    }));
    const predicates = listIn(schema[PREDICATES]).map((source) => ({
      source,
      run: (value: unknown) => ask(source, value),
    }));
    const steps: Step[] = [
      ...keywords.map(({ name, builtIn, run }) => checking(this.library, name, builtIn, run)),
      ...predicates.map(({ run, source }) => refining(run, source)),
    ];
    const now = (value: unknown): Verdict => {
      try {
        return { issues: value == null ? [] : [...keywords, ...predicates].flatMap(({ run }) => run(value)) };
      } catch (cause) {
        return thrown(cause);
      }
    };
    const judge: Judge = { now, later: (value) => Promise.resolve(now(value)) };
    return afterSteps(part, steps, judge);
  }
}

/** Runs a function of ArkType's `narrow`, which says why it refuses by calling a method of its context. */
function ask(predicate: unknown, value: unknown): Issue[] {
  const issues: Issue[] = [];
  const reject = (given: unknown): false => {
    const { expected, message, path, relativePath } = isObject(given) ? given : ({ expected: given } as Bag);
    issues.push({
      path: listIn(relativePath ?? path).map(String),
      code: 'custom',
      message: String(message ?? expected),
    });
    return false;
  };
  const isMet = (predicate as (value: unknown, context: Bag) => unknown)(value, {
    reject,
    mustBe: reject,
    error: reject,
    path: [],
  });
  return isMet || issues.length > 0 ? issues : refused('custom', 'it fails a predicate');
}
