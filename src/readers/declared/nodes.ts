// Turns the entries of answers into the type tree. One id gives one node, since plans and registrations go by node.
import { FixtureError } from '../../errors';
import { type Declaration, type Field, nodeOfClass, type TypeNode, UNKNOWN } from '../../model/type-tree';
import type { Variable } from '../../model/signatures';
import { noteSource, signaturesAt } from './behaviour';
import { once } from '../../support/once';
import { type Class, isClass } from '../../support/values';
import type { Classes } from '../../declarations/matching/classes';
import type { ClassEntry, FieldEntry, Members, TypeEntry, TypeId } from '../../declarations/entries';
import type { Answers } from '../../declarations/answers/answers';
import { packageOf } from '../../declarations/files';
import { hiddenClass, suppliersOf } from './suppliers';

type Instance = Extract<TypeEntry, { kind: 'class' | 'applied' }>;

const FIX = 'Give the property its value: .with(path, value), or .without(path).';

export class Nodes {
  private readonly nodes = new Map<TypeId, TypeNode>();
  private readonly open = new Set<TypeId>();
  /** What each class or applied class came to, and at which version. */
  private readonly instances = new Map<TypeId, { node: TypeNode; version: number }>();

  /** @param bound Set where these are the nodes of a function's result, with types put in for its variables. */
  constructor(
    readonly answers: Answers,
    private readonly classes: Classes,
    private readonly bound?: { readonly outer: Nodes; readonly types: ReadonlyMap<Variable, TypeNode> },
  ) {}

  with(types: ReadonlyMap<Variable, TypeNode> | undefined): Nodes {
    return types?.size ? new Nodes(this.answers, this.classes, { outer: this, types }) : this;
  }

  forget(): void {
    this.nodes.clear();
    this.instances.clear();
  }

  nodeOf(id: TypeId): TypeNode {
    const known = this.nodes.get(id);
    if (known) return known;
    if (this.open.has(id)) return { kind: 'reference', resolve: () => this.nodeOf(id) };
    const entry = this.answers.entry(id);
    if (!entry) return failing(new FixtureError('LIMIT', 'its type expands without end.', { fix: FIX }));
    if (this.bound && !this.mayChange(entry)) return this.bound.outer.nodeOf(id);
    this.open.add(id);
    const node = noteSource(this.withExtras(this.build(id, entry), entry), this, id);
    this.open.delete(id);
    this.nodes.set(id, node);
    return node;
  }

  fieldsOf(entries: readonly FieldEntry[]): Field[] {
    return entries.map(
      ({ name, type, isOptional = false, isPrivate, schema, unresolved, symbol, owner }) => ({
        ...(symbol === undefined ? { name } : { name, key: Reflect.get(Symbol, symbol) as symbol }),
        // No path may go through that name, since it leads to a prototype in any other object.
        ...(name === 'constructor' && !isOptional && { name: '[constructor]', key: name }),
        owner: owner === undefined ? undefined : this.nodeOf(owner),
        type: this.nodeOf(type),
        isOptional,
        isPrivate,
        schema,
        unresolved,
      }),
    );
  }

  /** Undefined for a class whose insides are its own. A decorator on a field shows that it is meant as data. */
  declarationOf(
    type: Class,
    declared: ClassEntry,
    { fields, parameters }: Members = declared,
  ): Declaration | undefined {
    const isDecorated = ({ name }: FieldEntry): boolean =>
      Reflect.hasMetadata('design:type', type.prototype as object, name);
    const own = fields.filter((field) => !field.isForeign || isDecorated(field));
    const isOpaque = declared.isOpaque && !own.some(isDecorated);
    if (isOpaque && !declared.suppliers) return undefined;
    const declaration = {
      fields: isOpaque ? [] : this.fieldsOf(own),
      parameters: this.fieldsOf(parameters),
      isAbstract: declared.isAbstract === true,
    };
    // A kept instance lacks what an intersection adds.
    const isWhole = fields.length === declared.fields.length;
    const sources = {
      exportOf: (name: string) => this.classes.exportOf({ ...declared, exportPath: [name] }),
      fieldsOf: (entries: readonly FieldEntry[]) => this.fieldsOf(entries),
    };
    return {
      ...declaration,
      suppliers: isWhole ? suppliersOf(type, declared, declaration, sources) : undefined,
    };
  }

  /** An instance gets them once its class is found. */
  private withExtras(node: TypeNode, { extras, name }: TypeEntry): TypeNode {
    if (!extras || node.kind === 'reference') return node;
    return { ...node, extras: this.objectNode({ kind: 'object', fields: extras, name }) };
  }

  /** A type with a name holds a variable only through its arguments. */
  private mayChange(entry: TypeEntry): boolean {
    if (entry.kind === 'variable' || entry.kind === 'postponed' || entry.name === undefined) return true;
    return entry.kind !== 'class' && entry.name.includes('<');
  }

  private build(id: TypeId, entry: TypeEntry): TypeNode {
    const { name, schema } = entry;
    const nodesOf = (ids: readonly TypeId[]): TypeNode[] => ids.map((each) => this.nodeOf(each));
    switch (entry.kind) {
      case 'unknown':
        return name ? { kind: 'unknown', name } : UNKNOWN;
      case 'null':
      case 'undefined':
        return { kind: 'literal', value: entry.kind === 'null' ? null : undefined };
      case 'literal':
        return { kind: 'literal', value: entry.value, name };
      case 'bigint':
        return { kind: 'literal', value: BigInt(entry.digits), name };
      case 'exported':
        return { kind: 'reference', name, resolve: once(() => this.enumMember(entry)) };
      case 'unsupported':
        return failing(new FixtureError('UNSATISFIABLE', entry.reason, { fix: FIX }));
      case 'iterator': {
        const { element, result, isAsync, isMethod } = entry;
        const returns = result === undefined ? undefined : this.nodeOf(result);
        return { kind: 'iterator', yields: this.nodeOf(element), returns, isAsync, isMethod, name };
      }
      case 'global':
        return {
          ...globalNode(entry.global),
          name,
          schema,
          ...(entry.pattern && { pattern: new RegExp(entry.pattern) }),
        };
      case 'union':
        return entry.members.length === 1 && !name
          ? this.nodeOf(entry.members[0])
          : { kind: 'union', members: nodesOf(entry.members), name, schema };
      case 'tuple':
        return {
          kind: 'tuple',
          elements: nodesOf(entry.members),
          required: entry.required,
          rest: entry.rest,
          name,
          schema,
        };
      case 'array':
      case 'set':
      case 'promise':
        return { kind: entry.kind, element: this.nodeOf(entry.element), name, schema };
      case 'map':
      case 'record':
        return {
          kind: entry.kind,
          key: this.nodeOf(entry.key),
          element: this.nodeOf(entry.element),
          name,
          schema,
        };
      case 'function':
        return {
          kind: 'function',
          returns: this.nodeOf(entry.element),
          signatures: signaturesAt(this, entry.signatures),
          isConstructor: entry.isConstructor,
          properties: entry.fields && this.objectNode({ kind: 'object', fields: entry.fields, name }),
          name,
        };
      case 'object':
        return this.objectNode(entry, id);
      case 'variable': {
        const { variable, isPart } = entry;
        const given = isPart ? undefined : this.bound?.types.get(variable);
        return given ?? { kind: 'reference', resolve: () => this.nodeOf(entry.element), variable, isPart };
      }
      case 'signatures':
      case 'members':
        // These are no types: see behaviour.ts.
        return UNKNOWN;
      case 'postponed':
        return {
          kind: 'reference',
          resolve: once(() => this.nodeOf(this.answers.followUp(id))),
          isPostponed: true,
        };
      default:
        return { kind: 'reference', resolve: () => this.instanceNode(id, entry), name };
    }
  }

  private objectNode(
    { fields, name, isOpen, bases }: Extract<TypeEntry, { kind: 'object' }>,
    id?: TypeId,
  ): TypeNode {
    const resolve = once((): TypeNode =>
      noteSource(
        {
          kind: 'object',
          fields: this.fieldsOf(fields),
          bases: bases?.map((each) => this.nodeOf(each)),
          isOpen,
          name,
        },
        this,
        id,
      ),
    );
    return { kind: 'reference', resolve, name };
  }

  private enumMember(entry: Extract<TypeEntry, { kind: 'exported' }>): TypeNode {
    const { name, file } = entry;
    const value = this.classes.exportOf(entry);
    if (value !== undefined) return { kind: 'literal', value, name };
    throw new FixtureError(
      'NO_METADATA',
      `the value of ${name} is computed, and was not found at run time.`,
      {
        fix: `Export its enum from ${file}. ${FIX}`,
      },
    );
  }

  private instanceNode(id: TypeId, entry: Instance): TypeNode {
    const known = this.instances.get(id);
    if (known?.version === this.classes.version) return known.node;
    const classId = entry.kind === 'applied' ? entry.generic : id;
    const declared = this.answers.entry(classId) as ClassEntry;
    const isExported = declared.suppliers?.some(({ isExport }) => isExport);
    const type = isExported ? hiddenClass(classId, declared) : this.classes.classOf(classId, declared);
    const isSame = known && (known.node.kind === 'class' ? known.node.type : undefined) === type;
    const node = isSame
      ? known.node
      : type
        ? this.withExtras(this.classNode(type, declared, entry), entry)
        : this.imitation(declared, entry);
    this.instances.set(id, { node: noteSource(node, this, id), version: this.classes.version });
    return node;
  }

  private classNode(type: Class, declared: ClassEntry, entry: Instance): TypeNode {
    if (declared.suppliers?.some(({ isExport }) => isExport))
      return { kind: 'class', type, applied: this.declarationOf(type, declared), name: declared.name };
    if (entry.kind !== 'applied') return nodeOfClass(type);
    const applied = this.declarationOf(type, declared, entry);
    const emits = entry.emits === undefined ? undefined : this.nodeOf(entry.emits);
    const hasArguments = entry.isService ?? emits !== undefined;
    return (applied ?? hasArguments)
      ? {
          kind: 'class',
          type,
          applied,
          hasArguments,
          emits,
          bases: entry.bases?.map((each) => this.nodeOf(each)),
          name: entry.name ?? declared.name,
        }
      : nodeOfClass(type);
  }

  /** A plain object with a class's public members is of its type, unless the class has private ones. */
  private imitation({ name, file, hasPrivateMembers }: ClassEntry, { fields, behaviour }: Members): TypeNode {
    if (behaviour && !hasPrivateMembers)
      return { kind: 'object', name, fields: this.fieldsOf([...fields, ...behaviour]) };
    const library = packageOf(file)?.name;
    if (library !== undefined)
      throw new FixtureError(
        'NO_METADATA',
        `"${library}" does not export the class ${name}, nor an instance or a factory beside it.`,
        { fix: FIX },
      );
    throw new FixtureError('NO_METADATA', `the class ${name} of ${file} was not found at run time.`, {
      fix: `Export it, and build its file with the rest. Or give the property its value: .with(path, value).`,
    });
  }
}

function globalNode(name: string): TypeNode {
  const type: unknown = Reflect.get(globalThis, name);
  if (isClass(type)) return nodeOfClass(type);
  return failing(
    new FixtureError('NO_METADATA', `there is no global class ${name} where the tests run.`, { fix: FIX }),
  );
}

function failing(error: FixtureError): TypeNode {
  return {
    kind: 'reference',
    resolve() {
      throw error;
    },
  };
}
