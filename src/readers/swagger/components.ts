// Finds what a `$ref` names. Nest collects those from a whole application, and all that is at hand here is a class.
import type { Subtypes } from '../../model/property-model';
import { type Bag, type Class, isClass, isObject } from '../../support/values';
import type { KnownClasses } from '../reader';
import { documentedProperties, extraModelsOf, schemaNameOf, unwrap } from './metadata';
import { both, elementOf, isModel, schemasIn, valuesIn, without } from './schemas';

/** The last part of `#/components/schemas/Card`. A discriminator's mapping may also hold a bare name. */
export function referencedName(reference: string): string {
  return reference.slice(reference.lastIndexOf('/') + 1);
}

export class Components {
  private readonly properties = new Map<Class, Record<string, Bag>>();

  constructor(
    private readonly owner: Class,
    private readonly classes: KnownClasses,
  ) {}

  /**
   * The schema of a name: `{ type: TheClass }`, or an enum that has this `enumName`. What the owner leads to comes
   * first. Failing that, any loaded class will do, unless several have the name.
   */
  find(name: string): Bag | undefined {
    for (const [each, schema] of this.reachableFrom([this.owner], true)) if (each === name) return schema;
    const loaded = [...this.reachableFrom(this.classes.knownClasses(), false)];
    const found = loaded.filter(([each]) => each === name);
    return found.length === 1 ? found[0][1] : undefined;
  }

  /** Each class's tag is its key in the mapping; failing that a value that it documents, or else its name. */
  subtypesOf(types: readonly Class[], { propertyName, mapping }: Bag): Subtypes {
    const property = String(propertyName);
    const mapped = Object.entries((mapping ?? {}) as Record<string, string>);
    const choices = types.flatMap((type) => {
      const own = schemaNameOf(type);
      const keys = mapped.filter(([, reference]) => referencedName(reference) === own).map(([key]) => key);
      const documented = valuesIn(this.propertiesOf(type)[property]?.enum);
      const names =
        keys.length > 0 ? keys : documented.length > 0 && !documented.includes(own) ? documented : [own];
      // A mapping's keys are strings, also where the tag is a number.
      return names.map((name) => ({
        type,
        name: documented.find((value) => String(value) === name) ?? name,
      }));
    });
    return { property, keepsProperty: false, choices };
  }

  /** A schema with its `$ref` and its `allOf` worked in. A `$ref` that leads nowhere stays. */
  flattened(schema: Bag): Bag {
    const parts = this.partsOf(schema);
    if (parts.length === 1) return parts[0];
    const models = parts.map(({ type }) => unwrap(type)).filter(isModel);
    const narrowest = models.find((type) =>
      models.every((base) => type === base || type.prototype instanceof base),
    );
    if (models.length === 0) return parts.reduce(both);
    if (narrowest && !parts.some(({ properties }) => properties))
      return { ...parts.reduce(both), type: narrowest };
    // No class has all these fields, so they go into a plain object.
    const inherited = models.map((type): Bag => ({ properties: this.propertiesOf(type) }));
    return { ...[...inherited, ...parts].reduce(both), type: 'object' };
  }

  private partsOf(schema: Bag): Bag[] {
    // Beside `isArray`, they are about the elements.
    if (elementOf(schema)) return [schema];
    const target = typeof schema.$ref === 'string' && this.find(referencedName(schema.$ref));
    const inner = schemasIn(schema.allOf).flatMap((each) => this.partsOf(each));
    if (!target && inner.length === 0) return [schema];
    // The `type` beside a reference is only a copy of design:type.
    const own = without(schema, target ? ['allOf', '$ref', 'type'] : ['allOf']);
    return [own, ...inner, ...(target ? [target] : [])];
  }

  /** The same objects each time, so that a schema which contains itself can be recognised. */
  private propertiesOf(type: Class): Record<string, Bag> {
    let properties = this.properties.get(type);
    if (!properties) {
      const entries = [...documentedProperties(type)].map(([name, { options }]) => [name, options] as const);
      this.properties.set(type, (properties = Object.fromEntries(entries)));
    }
    return properties;
  }

  /** Named schemas, the nearest first. */
  private *reachableFrom(roots: readonly Class[], followsProperties: boolean): Iterable<[string, Bag]> {
    const types = new Set(roots);
    for (const type of types) {
      yield [schemaNameOf(type), { type }];
      for (const extra of extraModelsOf(type).map(unwrap)) if (isClass(extra)) types.add(extra);
      const schemas = new Set(followsProperties ? Object.values(this.propertiesOf(type)) : []);
      for (const schema of schemas) {
        const held = unwrap(schema.type);
        if (isClass(held)) types.add(held);
        if (typeof schema.enumName === 'string' && schema.enum)
          yield [schema.enumName, { enum: schema.enum }];
        const inner = [elementOf(schema), ...Object.values(schema.properties ?? {})];
        for (const each of inner) if (isObject(each)) schemas.add(each);
      }
    }
  }
}
