// Runs the readers on a class. The top level says which readers there are.
import { ClassModel, type ReadOptions } from '../model/class-model';
import type { PropertyModel } from '../model/property-model';
import { nodeBehind, realClassOf } from '../model/stand-in';
import { type Class, isClass, isUnsafeKey, lineageOf } from '../support/values';
import { applyDeclaration, applyParameters, declarations } from './declarations';
import { constructorOwner, readMember } from './design-types';
import { parametersOf } from './fill';
import { hasOtherDecorator } from './other-decorators';
import type { KnownClasses, Reader } from './reader';

export class Catalog implements KnownClasses {
  private readonly subclasses = new WeakMap<Class, { version: number; classes: readonly Class[] }>();

  /** @param versionOfAny The sum of the watchful readers' versions. */
  constructor(
    private readonly readers: readonly Reader[],
    private readonly versionOfAny: (type: Class) => number,
  ) {}

  /**
   * Gives a function whose result changes whenever a decorator is applied to one of the classes, or more of their
   * source is known. It is called for each class in each `create`.
   */
  watch(lineage: readonly Class[]): () => number {
    const versions = this.readers.flatMap(({ version }) =>
      version && lineage.some((type) => version(type) > 0) ? [version] : [],
    );
    return () => {
      let sum = declarations.reader?.version() ?? 0;
      for (const type of lineage) {
        sum += this.versionOfAny(type);
        for (const version of versions) sum += version(type);
      }
      return sum;
    };
  }

  read(subject: Class, options: ReadOptions): ClassModel {
    const type = realClassOf(subject);
    const model = new ClassModel(type, lineageOf(type), options, nodeBehind(subject));
    if (model.node?.kind !== 'object') {
      for (const reader of this.readers) reader.read(model, this);
      const owner = constructorOwner(model.lineage);
      if (owner) model.parameters = parametersOf(owner);
      model.decorated ||= hasOtherDecorator(model);
    } else {
      for (const reader of this.readers) reader.readPlain?.(model);
    }
    applyDeclaration(model, this, (owner) => this.read(owner, options));
    const { isClosed } = model;
    for (const property of model.properties.values()) {
      if (isClosed && !model.whitelisted.has(property.name) && !property.isRequired)
        property.whyUnset ??= 'it has no validator that applies, so forbidNonWhitelisted refuses it';
      const reachesPrototype = isUnsafeKey(property.name) && property.name !== 'prototype';
      if (reachesPrototype || !readMember(model, property)) model.properties.delete(property.name);
    }
    for (const property of model.properties.values()) model.applyValuesOption(property);
    for (const parameter of model.parameters) if (parameter.declaredName) model.applyValuesOption(parameter);
    return model;
  }

  /** The parameters of one of a class's own methods. */
  readParameters(type: Class, method: string | symbol): PropertyModel[] {
    const declared = typeof method === 'string' ? declarations.reader?.parametersOf(type, method) : undefined;
    return applyParameters(parametersOf(type, method), declared ?? []);
  }

  knownClasses(): Class[] {
    const classes = new Set(this.sourcesOfClasses().flatMap((source) => [...(source.classes?.() ?? [])]));
    return [...classes].filter(isClass).sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
  }

  /** The known classes that extend a base, by name. It is asked at each draw, so the answer is kept until more are known. */
  subclassesOf(base: Class): readonly Class[] {
    let version = 0;
    for (const source of this.sourcesOfClasses())
      version += source.classesVersion?.() ?? [...(source.classes?.() ?? [])].length;
    const kept = this.subclasses.get(base);
    if (kept?.version === version) return kept.classes;
    const classes = this.knownClasses().filter((type) => type.prototype instanceof base);
    this.subclasses.set(base, { version, classes });
    return classes;
  }

  private sourcesOfClasses(): readonly Pick<Reader, 'classes' | 'classesVersion'>[] {
    return declarations.reader ? [...this.readers, declarations.reader] : this.readers;
  }
}
