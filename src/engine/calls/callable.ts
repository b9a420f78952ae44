// What a call of a declared function gives. The stubs inside data and the methods of mocks both go by these rules.
import { FixtureError, within } from '../../errors';
import type { Parameter, Signature, Variable } from '../../model/signatures';
import { admitsAnything, type FunctionNode, nodeOfClass, type TypeNode } from '../../model/type-tree';
import { declarations } from '../../readers/declarations';
import { promiseOf } from '../../support/promises';
import { type Class, isClass, isThenable } from '../../support/values';
import { overloadFor } from './overloads';

/** The stub or the mock that a function belongs to. */
export interface Owner {
  /** Names it in an error's path. */
  readonly path: string;
  /** What a method that returns `this` gives. */
  self(): unknown;
  /** A value of a type. The same name and type give an equal value. */
  make(node: TypeNode, name: string): unknown;
  /** The same, with the fields that a given object has. */
  complete(node: TypeNode, name: string, given: unknown): unknown;
}

export interface Call {
  readonly args: readonly unknown[];
  readonly isNew: boolean;
  /** The function that the caller has called, to find the caller by. */
  readonly entry: (...args: never) => unknown;
}

/** What the arguments of one call say about its variables. */
interface Settled {
  readonly values: Map<Variable, unknown>;
  readonly lists: Map<Variable, readonly unknown[]>;
  readonly classes: Map<Variable, Class>;
  readonly callbacks: Map<Variable, () => unknown>;
}

const NOTHING = Symbol('nothing');

export class Callable {
  private readonly results = new Map<TypeNode, unknown>();
  private readonly applied: { signature: Signature<TypeNode>; classes: readonly Class[]; node: TypeNode }[] =
    [];

  /** @param name Empty where the owner itself is called. */
  constructor(
    private readonly node: FunctionNode,
    private readonly owner: Owner,
    private readonly name: string,
  ) {}

  call(call: Call): unknown {
    const signature = this.naming(() => this.signatureFor(call));
    if (!signature) return this.kept(this.node.returns);
    const declared = signature.result();
    if (signature.returnsOwner)
      return declared.kind === 'promise' ? promiseOf(this.owner.self()) : this.owner.self();
    if (signature.variables.length === 0) return this.kept(declared);

    const settled = this.settle(signature, call.args);
    const given = this.fromArguments(declared, settled);
    if (given !== NOTHING) return given;
    const { values, classes } = settled;
    const isSettled =
      !signature.isComputed && signature.variables.every((each) => values.has(each) || classes.has(each));
    const inferred = isSettled ? undefined : this.inferred(call);
    if (inferred && inferred.kind !== 'unknown') return this.kept(inferred);
    if (values.size === 0) return this.kept(this.resultWith(signature, classes, inferred));
    const literals = [...values].map(([variable, value]) => [variable, { kind: 'literal', value }] as const);
    return this.made(signature.result(new Map<Variable, TypeNode>([...typesOf(classes), ...literals])));
  }

  /** The type of what a call gives, going by its arguments' classes and by the place that it comes from. */
  resultFor(call: Call): TypeNode {
    const signature = this.naming(() => this.signatureFor(call));
    if (!signature) return this.node.returns;
    const { classes } = this.settle(signature, call.args);
    const isSettled = !signature.isComputed && signature.variables.every((each) => classes.has(each));
    const inferred = isSettled || signature.variables.length === 0 ? undefined : this.inferred(call);
    return inferred && inferred.kind !== 'unknown' ? inferred : this.resultWith(signature, classes, inferred);
  }

  /** Puts the function's name into the path of an error. */
  naming<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw within(this.owner.path, within(this.name ? `.${this.name}()` : '()', error));
    }
  }

  private signatureFor({ args, isNew }: Call): Signature<TypeNode> | undefined {
    const { calls = [], constructs = [] } = this.node.signatures?.() ?? {};
    const signatures = (isNew && constructs.length > 0) || calls.length === 0 ? constructs : calls;
    return signatures.length > 0 ? overloadFor(signatures, args) : undefined;
  }

  private settle({ parameters }: Signature<TypeNode>, args: readonly unknown[]): Settled {
    const settled: Settled = {
      values: new Map(),
      lists: new Map(),
      classes: new Map(),
      callbacks: new Map(),
    };
    parameters.forEach((parameter, index) => {
      const [{ variable, as } = { variable: '', as: '' }, value] = [parameter.settles, args[index]];
      if (as === 'value' && value !== undefined && !settled.values.has(variable))
        settled.values.set(variable, value);
      if (as === 'list' && Array.isArray(value)) settled.lists.set(variable, value);
      if (as === 'class' && isClass(value)) settled.classes.set(variable, value);
      if (as === 'callback' && typeof value === 'function')
        settled.callbacks.set(variable, () => Reflect.apply(value, undefined, this.argumentsFor(parameter)));
    });
    return settled;
  }

  private argumentsFor({ callbackParameters = [] }: Parameter<TypeNode>): unknown[] {
    return callbackParameters.map((node) => this.kept(node));
  }

  /** The result where it is an argument, or a callback's result, in a promise or not. */
  private fromArguments(node: TypeNode, settled: Settled, isPromised = false): unknown {
    const { values, lists, callbacks } = settled;
    const asResult = (variable: TypeNode, value: unknown): unknown =>
      variable.kind === 'reference' && variable.isPart
        ? this.naming(() => this.owner.complete(this.partOf(variable, settled), this.name, value))
        : value;
    switch (node.kind) {
      case 'promise': {
        const value = this.fromArguments(node.element, settled, true);
        return value === NOTHING || isThenable(value) ? value : promiseOf(value);
      }
      case 'union':
        return node.members.reduce<unknown>(
          (found, member) => (found === NOTHING ? this.fromArguments(member, settled, isPromised) : found),
          NOTHING,
        );
      case 'array': {
        const list = lists.get(variableOf(node.element));
        return list
          ? isPart(node.element)
            ? list.map((each) => asResult(node.element, each))
            : list
          : NOTHING;
      }
      default: {
        const variable = variableOf(node);
        const callback = callbacks.get(variable);
        // A promise is rejected where its callback throws.
        if (callback) return isPromised ? new Promise((resolve) => resolve(callback())) : callback();
        const [value, list] = [values.get(variable), lists.get(variable)];
        return values.has(variable)
          ? asResult(node, value)
          : list?.length
            ? asResult(node, list[0])
            : NOTHING;
      }
    }
  }

  /** Of `T & Entity`, the entity, which may be a variable too. */
  private partOf(variable: Extract<TypeNode, { kind: 'reference' }>, { classes }: Settled): TypeNode {
    const part = variable.resolve();
    const type = classes.get(variableOf(part));
    return type ? nodeOfType(type) : part;
  }

  /** Undefined where the call isn't in a TypeScript source. */
  private inferred({ entry }: Call): TypeNode | undefined {
    return this.name ? this.naming(() => declarations.reader?.resultAt(entry, this.name)) : undefined;
  }

  /**
   * The same node for the same classes, so that its value is kept.
   * @param inferred Set where the compiler has been asked, and takes anything.
   */
  private resultWith(
    signature: Signature<TypeNode>,
    given: ReadonlyMap<Variable, Class>,
    inferred?: TypeNode,
  ): TypeNode {
    const classes = [...given.values()];
    const known = this.applied.find(
      (each) =>
        each.signature === signature &&
        each.classes.length === classes.length &&
        each.classes.every((type, at) => type === classes[at]),
    );
    if (known) return known.node;
    const node = signature.result(new Map(typesOf(given)));
    if (!inferred && signature.isComputed && admitsAnything(node)) this.naming(undescribed);
    this.applied.push({ signature, classes, node });
    return node;
  }

  /** Made at the first call, and the same at every other. */
  kept(node: TypeNode): unknown {
    if (!this.results.has(node)) this.results.set(node, this.made(node));
    return this.results.get(node);
  }

  private made(node: TypeNode): unknown {
    return this.naming(() => this.owner.make(node, this.name));
  }
}

const variableOf = (node: TypeNode): Variable => (node.kind === 'reference' && node.variable) || '';
const isPart = (node: TypeNode): boolean => node.kind === 'reference' && node.isPart === true;

export function nodeOfType(type: Class): TypeNode {
  return declarations.reader?.nodeOf(type) ?? nodeOfClass(type);
}

function typesOf(classes: ReadonlyMap<Variable, Class>): (readonly [Variable, TypeNode])[] {
  return [...classes].map(([variable, type]) => [variable, nodeOfType(type)]);
}

function undescribed(): never {
  throw new FixtureError(
    'NO_METADATA',
    'its result is computed from type arguments, and no TypeScript source shows them for this call.',
    {
      fix: 'Give it a result: .with(path, () => ...) for a function in data, or a stub for the method of a mock.',
    },
  );
}
