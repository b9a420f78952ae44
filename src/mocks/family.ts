// The values that come from one dependency: its mock, the data that this returns, and a mock for each service in that.
import { editsSetting } from '../engine/calls/stubs';
import { classFor } from '../model/stand-in';
import type { TypeNode } from '../model/type-tree';
import { type Edit, NO_EDITS } from '../overrides/edits';
import { declarations } from '../readers/declarations';
import { promiseOf } from '../support/promises';
import { type Bag, isObject } from '../support/values';
import { generatedColumnsOf } from './entities';
import { type Maker, Mock } from './mock';
import type { Results } from './results';
import { behaviourOf, classBehind, essenceOf, isService } from './services';

export class Family implements Maker {
  /** One for each type, by `Behaviour.identity`. */
  private readonly mocks = new Map<object, object>();

  /**
   * @param name Begins the names of its streams.
   * @param peers The dependencies of the same unit, by their types. A result of such a type is that dependency.
   */
  constructor(
    readonly results: Results,
    private readonly name: string,
    private readonly peers?: ReadonlyMap<object, unknown>,
  ) {}

  /** The mock of the dependency itself. */
  mock(node: TypeNode, given?: Bag): Mock {
    return this.newMock(node, this.name, given);
  }

  /** What was given to `register` or `freeze` for a type. */
  registered(node: TypeNode): { value: unknown } | undefined {
    const { customizations } = this.results.run;
    const isUnloaded = (): boolean => behaviourOf(node)?.classIdentity !== undefined && !classBehind(node);
    if (!customizations.hasRegistrations() || node.kind === 'unknown' || isUnloaded()) return undefined;
    const type = classFor(node);
    return customizations.registrationOf(type) && { value: this.results.open(this.name).make(type) };
  }

  make(node: TypeNode, stream = this.name, edits: readonly Edit[] = NO_EDITS): unknown {
    const essence = essenceOf(node);
    if (essence.kind === 'promise') return promiseOf(this.make(essence.element, stream, edits));
    return this.mockIfService(essence, () => stream) ?? this.makeData(essence, stream, edits);
  }

  makeData(
    node: TypeNode,
    stream: string,
    edits: readonly Edit[],
    settings = this.results.settings,
  ): unknown {
    const run = this.results.open(stream, settings);
    let documents = 0;
    run.mockFor = (type) => {
      const inner = typeof type === 'function' ? declarations.reader?.nodeOf(type) : type;
      return inner && (this.mockIfService(inner, () => `${stream} ${documents++}`) as object | undefined);
    };
    return run.make(classFor(node), edits);
  }

  complete(node: TypeNode, stream: string, given: unknown): unknown {
    const essence = essenceOf(node);
    if (this.isDocument(essence))
      return new Mock(this, essence, stream, isObject(given) ? { ...given } : {}).value;
    const type = classFor(essence);
    const edits = [...generatedColumnsOf(this.results.run, type), ...editsSetting(given)];
    // What the caller left out stays out, as it would in a database, unless the type requires it.
    const made = this.makeData(essence, stream, edits, { ...this.results.settings, optionals: 0 });
    return classBehind(essence) && given instanceof type ? Object.assign(given as Bag, made) : made;
  }

  /** @param streamOfDocument Each document is one of its own, as data is. */
  private mockIfService(node: TypeNode, streamOfDocument: () => string): unknown {
    if (!isService(this.results.run, node)) return undefined;
    const registered = this.registered(node);
    if (registered) return registered.value;
    if (this.isDocument(node)) return new Mock(this, node, streamOfDocument()).value;
    const identity = behaviourOf(node)?.identity ?? node;
    // How type arguments are shown may differ from one compilation to the next.
    const stream = `${this.name} ${node.name?.replace(/<.*/, '')}`;
    return this.mocks.get(identity) ?? this.peers?.get(identity) ?? this.newMock(node, stream).value;
  }

  private isDocument(node: TypeNode): boolean {
    const behaviour = behaviourOf(node);
    return behaviour?.isService === true && behaviour.members().data !== undefined;
  }

  private newMock(node: TypeNode, stream: string, given?: Bag): Mock {
    const mock = new Mock(this, node, stream, given);
    this.mocks.set(behaviourOf(node)?.identity ?? node, mock.value);
    return mock;
  }
}
