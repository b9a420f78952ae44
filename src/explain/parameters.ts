// The rows of `explain` for a constructor: what `create` passes for each parameter, and which ones `isolate` mocks.
import type { ParameterExplanation } from '../cases/types';
import type { Engine } from '../engine/engine';
import { isKnown } from '../engine/objects/arguments';
import { type Dependency, dependenciesOf } from '../mocks/dependencies';
import { isDependency } from '../mocks/services';
import { nodeBehind, realClassOf } from '../model/stand-in';
import { descend, type Edit } from '../overrides/edits';
import { namedParametersOf } from '../plan/named-parameters';
import type { PropertyPlan } from '../plan/property-plan';
import { typeName } from '../plan/type-name';
import { declarations } from '../readers/declarations';
import { isInjectable } from '../readers/nest-injection';
import { hasDeclaredTypes, TYPES_IMPORT } from '../support/types-offer';
import type { Class } from '../support/values';

export function parametersOf(run: Engine, type: Class, edits: readonly Edit[]): ParameterExplanation[] {
  const plan = run.plan(type);
  // A class with static instances or a factory is not made by its constructor.
  if (plan.parameters.length === 0 || plan.model.suppliers) return [];
  const { reader } = declarations;
  // `create` doesn't read the source of a Nest service, but `isolate` does.
  const dependencies = reader?.dependenciesOf(type) ? dependenciesOf(reader, type).parameters : [];
  const named = namedParametersOf(plan);
  const offer = hasDeclaredTypes() ? '' : `, after ${TYPES_IMPORT.slice(0, -1)}`;
  return plan.parameters.map((parameter, index) => {
    const isGiven = edits.some(
      ({ key, action }) => key === undefined && action.kind === 'argument' && action.index === index,
    );
    const overridden = named
      .filter((each) => each.index === index && descend(edits, each.name).length > 0)
      .map(({ name }) => name);
    const dependency = dependencies.at(index);
    const isService = isMocked(run, parameter, dependency);
    return {
      name: dependency?.name ?? `argument ${index}`,
      type: typeOf(parameter, dependency),
      gets: isGiven
        ? 'what withArgument gives'
        : overridden.length > 0
          ? `the override of ${overridden.join(', ')}`
          : madeFor(run, parameter),
      isService,
      notes: isService ? [`a service: fixture.isolate gives it a mock${offer}`] : [],
    };
  });
}

function madeFor(run: Engine, parameter: PropertyPlan): string {
  const { model, shape, typing } = parameter;
  if (model.fill) return 'what @Fill gives';
  if (!isKnown(parameter))
    return `undefined, as ${typing.guessed ? 'no decorator tells its type' : 'it is optional'}`;
  if (run.customizations.registrationOf(shape.type)) return 'what is registered';
  if (shape.kind === 'function') return 'a stub';
  return shape.kind === 'class' && !nodeBehind(realClassOf(shape.type))
    ? 'a real instance'
    : 'a value of its type';
}

function typeOf({ typing, shape }: PropertyPlan, dependency: Dependency | undefined): string {
  if (dependency?.node.name) return dependency.node.name;
  if (!typing.guessed) return typeName(shape);
  const kind = dependency?.node.kind;
  return kind === 'function' ? 'Function' : kind === 'object' ? 'Object' : 'unknown';
}

/** Without the declared types, only Nest's decorators show a service. */
function isMocked(run: Engine, { shape }: PropertyPlan, dependency: Dependency | undefined): boolean {
  if (!dependency) return shape.kind === 'class' && isInjectable(shape.type);
  return dependency.node.kind === 'unknown' ? dependency.isNamed : isDependency(run, dependency.node);
}
