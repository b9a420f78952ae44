import { FixtureError, invalidOption } from '../errors';
import type { PropertyModel } from '../model/property-model';
import { realClassOf, supertypesOf } from '../model/stand-in';
import { type Class } from '../support/values';
import { nameOf, nearest } from '../support/words';
import { type Edit, merged, NO_EDITS, withRank } from './edits';
import type { PropertyPlan } from '../plan/property-plan';

/** What a `rule` is asked about. */
export interface PropertyInfo {
  /** The class being made, which may have inherited the property. */
  readonly owner: Class;
  readonly name: string;
  /** `String`, `Array`, a class: the type that the metadata settles on. */
  readonly type: Class | BigIntConstructor;
  /** For a collection or a promise, the type inside. */
  readonly elementType: Class | BigIntConstructor | undefined;
  /** Each validator's arguments, by the name that class-validator reports. */
  readonly constraints: ReadonlyMap<string, readonly unknown[]>;
}

/** A literal value, or something to draw from. */
export interface Supply {
  readonly value: unknown;
}

interface Rule extends Supply {
  readonly test: (property: PropertyInfo) => boolean;
}

interface Template {
  readonly name: string;
  readonly edits: () => readonly Edit[];
}

interface Customisation {
  readonly edits: readonly Edit[];
  readonly rank: number;
}

/** What a user has told one fixture. Classes are held weakly, and nothing is allocated until it is used. */
export class Customizations {
  /** False once a property's value may come from a rule or a registration. */
  isBare = true;
  private rules: readonly Rule[] | undefined;
  /** A property may be planned more than once, and its type may then hang on what the constructor left in it. */
  private ruleByProperty: WeakMap<PropertyModel, { type: Class; rule: Rule | undefined }> | undefined;
  private registered: WeakMap<Class, Supply> | undefined;
  private customised: WeakMap<Class, Customisation[]> | undefined;
  private editsByType: WeakMap<Class, readonly Edit[]> | undefined;
  private templates: WeakMap<Class, Map<string, Template>> | undefined;
  private unaffected: WeakSet<object> | undefined;
  private lastRank = 0;

  addRule(test: Rule['test'], value: unknown): void {
    this.rules = [...(this.rules ?? []), { test, value }];
    this.ruleByProperty = new WeakMap();
    this.unaffected = undefined;
    this.isBare = false;
  }

  ruleFor(owner: Class, property: PropertyPlan): Supply | undefined {
    if (!this.rules || !this.ruleByProperty) return undefined;
    const { name, shape, item, model } = property;
    const known = this.ruleByProperty.get(model);
    if (known?.type === item.type) return known.rule;
    const info = {
      owner: realClassOf(owner),
      name,
      type: shape.type,
      elementType: shape === item ? undefined : item.type,
      constraints: new Map(model.validation.checks.map((check) => [check.name, check.args])),
    };
    const rule = this.rules.findLast(({ test }) => test(info));
    this.ruleByProperty.set(model, { type: item.type, rule });
    return rule;
  }

  /** Whether there is any `rule` or `customize`. */
  speaksOfProperties(): boolean {
    return this.rules !== undefined || this.customised !== undefined;
  }

  /** The unions whose choice of a member nothing here has a say in, as far as has been found out since the last change. */
  unaffectedUnions(): WeakSet<object> {
    return (this.unaffected ??= new WeakSet());
  }

  register(type: Class, value: unknown): void {
    (this.registered ??= new WeakMap()).set(type, { value });
    this.unaffected = undefined;
    this.isBare = false;
  }

  hasRegistrations(): boolean {
    return this.registered !== undefined;
  }

  registrationOf(type: Class): Supply | undefined {
    return this.registered && (this.registered.get(type) ?? this.registered.get(realClassOf(type)));
  }

  customise(type: Class, edits: readonly Edit[]): void {
    this.customised ??= new WeakMap();
    this.customised.set(type, [...(this.customised.get(type) ?? []), { edits, rank: ++this.lastRank }]);
    this.editsByType = new WeakMap();
    this.unaffected = undefined;
  }

  /** What `customize` says of a class or an interface, and of those that it extends. */
  editsFor(type: Class): readonly Edit[] {
    if (!this.editsByType) return NO_EDITS;
    let edits = this.editsByType.get(type);
    if (!edits) {
      edits = supertypesOf(type)
        .flatMap((each) => this.customised?.get(each) ?? [])
        .map((each) => this.expand(type, each.edits).map((edit) => withRank(edit, each.rank)))
        .reduce(merged, NO_EDITS);
      this.editsByType.set(type, edits);
    }
    return edits;
  }

  /** Adds what `customize` says of several names for one type, such as a schema's. */
  withEditsFor(types: readonly Class[], edits: readonly Edit[]): readonly Edit[] {
    return types.reduce((all, type) => merged(this.editsFor(type), all), edits);
  }

  addTemplate(type: Class, name: string, edits: () => readonly Edit[]): void {
    this.templates ??= new WeakMap();
    this.templates.set(type, new Map(this.templates.get(type)).set(name, { name, edits }));
    this.editsByType &&= new WeakMap();
    this.unaffected = undefined;
  }

  /** Puts each template's edits in the place of its `using`. */
  expand(type: Class, edits: readonly Edit[], trail: readonly Template[] = []): readonly Edit[] {
    if (!edits.some((edit) => edit.action.kind === 'using')) return edits;
    return edits.flatMap((edit) => {
      if (edit.action.kind !== 'using') return edit;
      const template = this.template(type, edit.action.name, trail);
      return this.expand(type, template.edits(), [...trail, template]);
    });
  }

  /** The nearest that isn't being expanded already: a subclass's template may use its base's of the same name. */
  private template(type: Class, name: string, trail: readonly Template[]): Template {
    const known = supertypesOf(type).flatMap((each) => [...(this.templates?.get(each)?.values() ?? [])]);
    const template = known.find((each) => each.name === name && !trail.includes(each));
    if (template) return template;
    const start = trail.findIndex((each) => each.name === name);
    if (start >= 0)
      throw templateCycle([...trail.slice(start), trail[start]].map((each) => templateName(type, each.name)));
    const names = [...new Set(known.map((each) => each.name))];
    const listed = names.map((each) => `"${each}"`).join(', ');
    throw new FixtureError(
      'UNKNOWN_TEMPLATE',
      `${nameOf(type)} has no template "${name}". ${listed ? `Its templates are ${listed}.` : 'It has none.'}`,
      {
        path: nameOf(type),
        fix: `${listed ? `Did you mean "${nearest(name, names)}"? If not, define` : 'Define'} it:\n  fixture.template(${nameOf(type)}, '${name}', (b) => b.with(...))`,
      },
    );
  }
}

export function templateName(type: Class, name: string): string {
  return `${nameOf(type)} "${name}"`;
}

export function templateCycle(names: readonly string[]): FixtureError {
  return invalidOption(`These templates form a cycle: ${names.join(' -> ')}.`, 'Remove one using() from it.');
}
