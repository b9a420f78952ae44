// What is worked out once for a schema that is asked for by itself.
import type { TypeNode } from '../model/type-tree';
import { type Shape } from '../plan/shape';
import { shapeOfNode } from '../plan/solve-shape';
import { judgeOf, readSchema } from '../readers/schemas';
import { treeOf } from '../readers/schemas/tree';
import type { Judge } from '../readers/schemas/verdict';
import { once } from '../support/once';
import { schemaOf } from '../support/schemas';
import { type Class } from '../support/values';

/** The type of a schema's input. */
export interface Input {
  readonly node: TypeNode;
  readonly shape: Shape;
}

export interface SchemaPlan {
  readonly judge: Judge;
  readonly input: () => Input;
  /** Without what JSON can't carry. */
  readonly inputForJson: () => Input;
}

const plans = new WeakMap<Class, SchemaPlan>();

/** @param type A class that stands for a schema. */
export function planOf(type: Class): SchemaPlan {
  let plan = plans.get(type);
  if (!plan) {
    const schema = schemaOf(type) as object;
    const input = (isJson: boolean): Input => {
      const part = readSchema(schema);
      const knownAs = [...new Set([type, ...part.knownAs])];
      const node = treeOf(knownAs.length > part.knownAs.length ? { ...part, knownAs } : part, isJson);
      return { node, shape: shapeOfNode(node) };
    };
    plan = { judge: judgeOf(schema), input: once(() => input(false)), inputForJson: once(() => input(true)) };
    plans.set(type, plan);
  }
  return plan;
}
