// Turns what the answers say of functions and services into the terms of model/.
import type { Answers } from '../../declarations/answers/answers';
import type { SignatureEntry, TypeEntry, TypeId } from '../../declarations/entries';
import type { Members } from '../../model/members';
import type { Signature, Signatures, Variable } from '../../model/signatures';
import type { FunctionNode, TypeNode } from '../../model/type-tree';
import { once } from '../../support/once';
import type { Behaviour } from '../declarations';

/** The part of `Nodes` that is needed here. */
interface NodeSource {
  readonly answers: Answers;
  nodeOf(id: TypeId): TypeNode;
  with(types: ReadonlyMap<Variable, TypeNode> | undefined): NodeSource;
}

const sources = new WeakMap<TypeNode, { readonly nodes: NodeSource; readonly id: TypeId }>();
const behaviours = new WeakMap<TypeNode, Behaviour>();

/** Remembers which entry a node is of. A node that only stands for another keeps that one's. */
export function noteSource(node: TypeNode, nodes: NodeSource, id: TypeId | undefined): TypeNode {
  if (id !== undefined && !sources.has(node)) sources.set(node, { nodes, id });
  return node;
}

export function behaviourOf(node: TypeNode): Behaviour | undefined {
  const { nodes, id } = sources.get(node) ?? {};
  const entry = id === undefined ? undefined : nodes?.answers.entry(id);
  if (
    !nodes ||
    id === undefined ||
    !entry ||
    !['class', 'applied', 'object', 'function'].includes(entry.kind)
  )
    return undefined;
  const identity = nodes.nodeOf(id);
  let behaviour = behaviours.get(identity);
  if (!behaviour) {
    behaviour = {
      identity,
      classIdentity: entry.kind === 'applied' ? entry.generic : entry.kind === 'class' ? id : undefined,
      isService: entry.isService === true,
      members: once(() => membersOf(nodes, id)),
    };
    behaviours.set(identity, behaviour);
  }
  return behaviour;
}

function membersOf(nodes: NodeSource, id: TypeId): Members {
  const entry = nodes.answers.entry(nodes.answers.followUp(id, 'members'));
  if (entry?.kind !== 'members') return { fields: [] };
  const nodeAt = (part: TypeId | undefined): TypeNode | undefined =>
    part === undefined ? undefined : nodes.nodeOf(part);
  return {
    fields: entry.fields.map(({ name, type, isOptional = false, isMethod = false, library, schema }) => ({
      name,
      type: nodes.nodeOf(type),
      isOptional,
      isMethod,
      library,
      schema,
    })),
    callable: nodeAt(entry.callable) as FunctionNode | undefined,
    awaited: nodeAt(entry.awaited),
    data: nodeAt(entry.data),
    bySymbol: nodeAt(entry.bySymbol),
  };
}

export function signaturesAt(
  nodes: NodeSource,
  id: TypeId | undefined,
): (() => Signatures<TypeNode>) | undefined {
  if (id === undefined) return undefined;
  return once(() => {
    const entry = nodes.answers.entry(nodes.answers.described(id)) as Extract<
      TypeEntry,
      { kind: 'signatures' }
    >;
    const all = (entries: readonly SignatureEntry[]): Signature<TypeNode>[] =>
      entries.map((each) => signatureOf(nodes, each));
    return { calls: all(entry.calls), constructs: all(entry.constructs) };
  });
}

function signatureOf(nodes: NodeSource, entry: SignatureEntry): Signature<TypeNode> {
  return {
    ...entry,
    result: (bindings) => nodes.with(bindings).nodeOf(entry.result),
    parameters: entry.parameters.map(({ outline, callbackParameters, ...rest }) => ({
      ...rest,
      outline: outline === undefined ? undefined : nodes.nodeOf(outline),
      callbackParameters: callbackParameters?.map((each) => nodes.nodeOf(each)),
    })),
  };
}
