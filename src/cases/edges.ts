// Valid objects at each bound, with each member of a union or an enum, and with each optional property absent.
import { brokenAt, elementsOf } from '../constraints/judge';
import { valueIn } from '../engine/objects/assign';
import { runLibrarySteps } from '../engine/finishing/library-steps';
import type { FixtureState } from '../engine/fixture-state';
import { ABSENT } from '../engine/run';
import { keyOfViolation, violationsOf } from '../engine/finishing/validate';
import { brokenChecks } from '../entities/meet-checks';
import { conforms } from '../model/conforms';
import { admits } from '../model/type-tree';
import { type Edit, editAt, keysOf } from '../overrides/edits';
import type { Recipe } from '../overrides/recipe';
import type { PropertyPlan } from '../plan/property-plan';
import { noteMadeUp } from '../support/made-up';
import { once } from '../support/once';
import { valueAt } from '../support/value-at';
import { type Bag, isDate } from '../support/values';
import { show } from '../support/words';
import { boundsOf } from './bounds';
import { Labels } from './labels';
import { listsNull, type Place, placeOf, placesIn, stepInto } from './places';
import { type Graph, isFillable, isMadeAs, isPinned, pathAt, type Sample, Sampler, type Site } from './sites';
import type { EdgeCase } from './types';
import { documentedVariantMaker, variantMaker } from './variants';

/** A custom validator or a rule across properties may reject one draw at an edge and take the next. */
const TRIES = 6;

/** One thing to vary. */
interface Edge {
  readonly steps: readonly string[];
  readonly choices: readonly string[];
  readonly what: string;
  /** Asked at each try; undefined where there is nothing to try. */
  readonly edits: () => readonly Edit[] | undefined;
  /** Where the edge is a member of a union or a subtype: the edit that chooses it. */
  readonly choice?: Edit;
  /** Called with a valid graph. False where that doesn't show the edge after all. */
  readonly confirm?: (graph: Graph) => boolean;
}

export function edgeCases(state: FixtureState, recipe: Recipe): EdgeCase<unknown>[] {
  const sampler = Sampler.of(state, recipe);
  const labels = new Labels();
  const cases: EdgeCase<unknown>[] = [];
  // The choices of a member that no valid graph has. The edges inside such a member are out of reach too.
  const refused = new Set<Edit>();
  const add = (edge: Edge, make: (edits: readonly Edit[]) => Graph | undefined, isValid: Judge): void => {
    for (let tries = 0; tries < TRIES; tries++) {
      const edits = edge.edits();
      if (edits?.some((edit) => refused.has(edit))) return;
      const graph = edits && make(edits);
      if (!graph) return;
      if (!isValid(graph)) continue;
      const path = pathAt(edge);
      if (edge.confirm?.(graph) !== false)
        cases.push({ label: labels.of(path, edge.choices, edge.what), path, value: graph.root });
      runLibrarySteps(graph.run);
      return;
    }
    if (edge.choice) refused.add(edge.choice);
  };

  // The user's paths into a collection at the root stay as they are.
  const isOpen = ({ steps }: Place): boolean => steps.length === 0 || keysOf(recipe.edits).length === 0;
  for (const edge of sampler.rootPlaces().filter(isOpen).flatMap(membersAt))
    add(
      edge,
      (edits) => sampler.graph(edits),
      () => true,
    );
  for (const [site, sample] of sampler.sites((property) => !property.model.storage.relation)) {
    for (const property of sample.layout.properties) {
      if (!isFillable(property) || property.model.storage.follows || isPinned(sample, property)) continue;
      const isValid = judgeOf(site, sample, property);
      for (const edge of edgesOf(site, sample, property))
        add(edge, (edits) => sampler.sample(site, edits), isValid);
    }
  }
  return cases;
}

type Judge = (graph: Graph) => boolean;

/** A case has no fault that the sample lacks: what the user pinned may be invalid, or a validator contradict the type. */
function judgeOf(site: Site, sample: Sample, property: PropertyPlan): Judge {
  const declared = property.model.descriptionBy('declaration')?.type;
  const faultsOf = (graph: Graph): string[] => {
    const { run, root, object } = graph as Sample;
    // No validator need lead from the root to the site.
    const judged = site.steps.length === 0 ? [root] : [root, object];
    const isUntrue = declared && !conforms(valueIn({ object }, property), declared);
    return [
      ...judged.flatMap((each) => violationsOf(run, each).map(keyOfViolation)),
      // The solver can't see through a column's transformer.
      ...brokenAt(property.model, property.checks, object),
      ...[...(run.frames?.values() ?? [])].flatMap((frame) =>
        brokenChecks(run, frame).map(({ text }) => text),
      ),
      ...(isUntrue ? ['type'] : []),
    ];
  };
  const known = once(() => new Set(faultsOf(sample)));
  return (graph) => faultsOf(graph).every((fault) => known().has(fault));
}

function* edgesOf(site: Site, sample: Sample, property: PropertyPlan): Iterable<Edge> {
  const own = placeOf({ ...site, edits: [] }, property);
  const seen = new Set<string>();
  for (const { variant, aboutItem, isDocumented } of boundsOf(property)) {
    const steps =
      aboutItem && property.collection
        ? [...own.steps, stepInto(sample.run, property.collection)]
        : own.steps;
    const make = (isDocumented ? documentedVariantMaker : variantMaker)(property, variant, aboutItem);
    let identity = '';
    const edits = (): Edit[] | undefined => {
      const value = make(sample);
      identity = identityOf(steps, value, variant.label);
      return value === ABSENT || seen.has(identity) ? undefined : [editAt(steps, { kind: 'set', value })];
    };
    yield {
      steps,
      choices: site.choices,
      what: variant.label,
      edits,
      confirm: (graph) => {
        noteMadeUpKey((graph as Sample).object, property);
        return Boolean(seen.add(identity));
      },
    };
  }
  for (const place of placesIn(sample.run, own)) {
    // The property's own null comes last, beside its absence.
    const edges =
      place.steps.length === own.steps.length
        ? membersAt({ ...place, node: place.chosenAs && place.node })
        : membersAt(place);
    yield* edges.filter((edge) => !seen.has(`${pathAt(edge)} ${edge.what}`));
  }
  if (property.canOmit && listsNull(own.node)) yield edgeAt(own, null);
  if (mayBeAbsent(property)) yield absenceOf(own, property);
}

/** A key at its edge is set like an override, but names no saved row. */
function noteMadeUpKey(object: Bag, { model, name }: PropertyPlan): void {
  if (model.storage.column?.key) noteMadeUp(object, { [name]: object[name] }, false);
}

/** Two constraints may share an edge. */
function identityOf(steps: readonly string[], value: unknown, label: string): string {
  const size = elementsOf(value)?.length;
  const what =
    typeof value === 'string'
      ? label
      : size === undefined
        ? `is ${isDate(value) ? value.getTime() : show(value)}`
        : `size ${size}`;
  return `${steps.join('.')} ${what}`;
}

/** Each value that a place lists, or else the place itself where it is one of several types. */
function membersAt(place: Place): Edge[] {
  const { shape, steps, chosenAs, node } = place;
  const nothing = listsNull(node) && !chosenAs ? [edgeAt(place, null)] : [];
  const values = shape.kind === 'value' ? shape.values : undefined;
  // A value says which member it is.
  const choices = chosenAs ? place.choices.slice(0, -1) : place.choices;
  if (values && (chosenAs || values.length > 1))
    return [...values.map((value) => edgeAt({ ...place, choices }, value)), ...nothing];
  if (!chosenAs) return nothing;
  const confirm = (graph: Graph): boolean => {
    const value = valueAt(graph.root, steps);
    return shape.kind === 'class'
      ? isMadeAs(graph, value, shape.type)
      : shape.kind === 'promise' || !node || conforms(value, node);
  };
  return [
    {
      steps,
      choices,
      what: `is of the ${chosenAs} ${place.choices.at(-1)}`,
      edits: () => place.edits,
      // A list may be refused for being empty, which it is not where an edge is inside it.
      choice: shape.kind === 'collection' ? undefined : place.edits.at(-1),
      confirm,
    },
  ];
}

function edgeAt({ steps, choices, edits }: Place, value: unknown): Edge {
  return {
    steps,
    choices,
    what: `is ${show(value)}`,
    edits: () => [...edits, editAt(steps, { kind: 'set', value })],
  };
}

function mayBeAbsent({ model, isOptional, canOmit, isDeclaredRequired }: PropertyPlan): boolean {
  const declared = model.descriptionBy('declaration')?.type;
  if (isDeclaredRequired || (declared && !admits(declared, undefined))) return false;
  return isOptional || (canOmit && model.validation.conditions.length > 0);
}

function absenceOf(place: Place, { name }: PropertyPlan): Edge {
  const confirm = (graph: Graph): boolean => {
    const { object } = graph as Sample;
    // Deleting would uncover whatever the prototype has under that name. An ORM's collection stays, empty.
    if (!(name in Object.getPrototypeOf(object)) && object[name] === undefined) delete object[name];
    return true;
  };
  return { ...edgeAt(place, undefined), what: 'is absent', confirm };
}
