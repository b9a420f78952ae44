// Which of a constructor's parameters takes the value of which property.
import { nodeBehind } from '../model/stand-in';
import type { Field, TypeNode } from '../model/type-tree';
import { parameterNamesOf } from '../support/parameter-names';
import type { Plan } from './class-plan';
import type { PropertyPlan } from './property-plan';

export interface NamedParameter {
  /** The name that paths and rules know it by. */
  readonly name: string;
  readonly index: number;
  /** Set where it is a field of an object of options, as in `constructor({ width, height }: Size)`. */
  readonly isField: boolean;
  /** Undefined where only the JavaScript tells of it. */
  readonly type: TypeNode | undefined;
}

const NAMED = Symbol('named parameters');

export function namedParametersOf(plan: Plan): readonly NamedParameter[] {
  if (!plan.derived.has(NAMED)) plan.derived.set(NAMED, plan.model.node?.kind === 'object' ? [] : read(plan));
  return plan.derived.get(NAMED) as NamedParameter[];
}

function read(plan: Plan): NamedParameter[] {
  const { properties, prototype, parameters, lineage, isDeclared } = plan.model;
  const isMember = (name: string): boolean => properties.has(name) || name in prototype;
  // `private _width` stands behind `get width()`.
  const publicName = (name: string): string =>
    name.startsWith('_') && !properties.has(name) && isMember(name.slice(1)) ? name.slice(1) : name;
  const names = isDeclared ? parameters.map(({ declaredName }) => declaredName) : parameterNamesOf(lineage);

  const whole: NamedParameter[] = [];
  const fields: NamedParameter[] = [];
  names.forEach((name, index) => {
    const own = fieldsOf(plan.parameters.at(index));
    // `data` in `constructor(data: Partial<this>)` is not the property of that name, but holds it.
    const isWhole = name !== undefined && !own.some((field) => field.name === name);
    const type = parameters.at(index)?.descriptionBy('declaration')?.type;
    if (isWhole) whole.push({ name: publicName(name), index, isField: false, type });
    // An object that a property stores has nothing to do with the other properties, but a getter may read it.
    const isStored = isWhole && properties.has(name);
    for (const field of own.filter((each) => (isStored ? each.name in prototype : isMember(each.name))))
      fields.push({ name: field.name, index, isField: true, type: field.type });
  });
  return [...whole, ...fields].filter(
    ({ name }, at, all) => all.findIndex((each) => each.name === name) === at,
  );
}

/** None unless the parameter is a plain object. */
export function fieldsOf(parameter: PropertyPlan | undefined): readonly Field[] {
  const node = parameter?.shape.kind === 'class' ? nodeBehind(parameter.shape.type) : undefined;
  return node?.kind === 'object' ? node.fields : [];
}
