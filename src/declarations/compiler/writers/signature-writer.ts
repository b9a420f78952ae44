// Describes functions: their overloads, and how their arguments settle their type parameters.
import type { Parameter, Settles, Variable } from '../../../model/signatures';
import type { FieldEntry, SignatureEntry, TypeEntry, TypeId } from '../../entries';
import { hashOf } from '../../hash';
import {
  aliasArgumentsOf,
  aliasOf,
  declarationOfSignature,
  declarationsOf,
  membersOf,
  type Program,
  type Signature,
  type Syntax,
  type Type,
  type TypeSymbol,
} from '../api';
import { eachDescendant, isInstalled, placeOf } from '../syntax';
import { outlineOf } from './argument-outline';
import { ANY } from './scalars';
import type { TypeTable, Writers } from './type-table';

/** How far into a result a computed type is looked for. */
const MOST_DEPTH = 4;

export class SignatureWriter {
  constructor(
    private readonly program: Program,
    private readonly types: Writers & { readonly table: TypeTable },
  ) {}

  isFunction(type: Type): boolean {
    return this.callsOf(type).length + this.constructsOf(type).length > 0;
  }

  /** Whether one of a function's overloads may give the type that has it. A library's results aren't looked at yet. */
  returnsOwner(type: Type, owner: Type): boolean {
    const calls = this.callsOf(type);
    if (calls.length > 0 && !aliasOf(type) && this.isOfLibrary(type)) return true;
    return calls.some((each) => this.promised(each.getReturnType()) === owner);
  }

  /**
   * @param owner The type that has the function as a member.
   * @param isLazy Whether its results wait for a follow-up. A library's do, since they lead to all of the library.
   */
  entryOf(
    type: Type,
    fields: readonly FieldEntry[],
    owner?: Type,
    isLazy = this.isOfLibrary(type),
  ): TypeEntry {
    const { table } = this.types;
    const [calls, constructs] = [this.callsOf(type), this.constructsOf(type)];
    const later = (write: () => TypeId): TypeId => (isLazy ? table.postpone(write) : write());
    const own = { kind: 'function', fields: fields.length > 0 ? fields : undefined } as const;
    const isSingle = calls.length === 1 && constructs.length === 0;
    const isPlain = isLazy
      ? isSingle && this.returnsKeyword(calls[0])
      : isSingle && !this.isGeneric(calls[0]) && !(owner && this.returnsOwner(type, owner));
    if (isPlain) return { ...own, element: table.idOf(calls[0].getReturnType()) };
    const all = (signatures: readonly Signature[]): SignatureEntry[] =>
      signatures.map((each) => this.signatureOf(each, signatures.length > 1, owner));
    const signatures = later(() =>
      table.add({ kind: 'signatures', calls: all(calls), constructs: all(constructs) }),
    );
    return { ...own, element: table.add(ANY), signatures, isConstructor: constructs.length > 0 || undefined };
  }

  /** For a function's type parameter, alone or as in `T & Entity`. Undefined for any other type. */
  variableEntry(type: Type): TypeEntry | undefined {
    const { checker, TypeFlags } = this.program;
    const parts = type.flags & TypeFlags.Intersection ? membersOf(type) : [type];
    const parameter = parts.find((each) => this.variableOf(each));
    if (!parameter) return undefined;
    const variable = this.variableOf(parameter) as Variable;
    const name = parameter.getSymbol()?.name;
    const whole = parts.find(
      (each) => each !== parameter && (this.variableOf(each) || checker.getPropertiesOfType(each).length > 0),
    );
    if (whole)
      return { kind: 'variable', variable, name, element: this.types.table.idOf(whole), isPart: true };
    const usual = [
      checker.getDefaultFromTypeParameter(parameter),
      checker.getBaseConstraintOfType(parameter),
    ].find((each) => each && each !== parameter && !(each.flags & (TypeFlags.Any | TypeFlags.Unknown)));
    return {
      kind: 'variable',
      variable,
      name,
      element: usual ? this.types.table.idOf(usual) : this.types.table.add(ANY),
    };
  }

  private signatureOf(signature: Signature, isOverload: boolean, owner: Type | undefined): SignatureEntry {
    const result = signature.getReturnType();
    const variables = this.variablesIn(signature);
    return {
      parameters: signature.getParameters().map((each) => this.parameterOf(each, isOverload, variables)),
      result: this.types.table.idOf(result),
      variables,
      isComputed: (variables.length > 0 && this.isComputed(result, MOST_DEPTH)) || undefined,
      returnsOwner: this.promised(result) === owner || undefined,
    };
  }

  private parameterOf(
    parameter: TypeSymbol,
    isOverload: boolean,
    variables: readonly Variable[],
  ): Parameter<TypeId> {
    const { checker } = this.program;
    const { table } = this.types;
    const node = declarationsOf(parameter).at(0);
    const type = checker.getTypeOfSymbol(parameter);
    const found = variables.length > 0 && !node?.dotDotDotToken ? this.settlesBy(type, variables) : undefined;
    return {
      outline: isOverload ? outlineOf(this.program, table, type) : undefined,
      isOptional: Boolean(node?.questionToken ?? node?.initializer) || undefined,
      isRest: node?.dotDotDotToken ? true : undefined,
      settles: found?.settles,
      callbackParameters: found?.callback
        ?.getParameters()
        .filter((each) => !declarationsOf(each).at(0)?.dotDotDotToken)
        .map((each) => table.idOf(checker.getTypeOfSymbol(each))),
    };
  }

  private settlesBy(
    type: Type,
    wanted: readonly Variable[],
  ): { settles: Settles; callback?: Signature } | undefined {
    const { TypeFlags } = this.program;
    const among = (each: Type): readonly Type[] => (each.flags & TypeFlags.Union ? membersOf(each) : [each]);
    const variableIn = (candidates: readonly Type[]): Variable | undefined =>
      candidates
        .map((each) => this.variableOf(each))
        .find((each) => each !== undefined && wanted.includes(each));
    for (const member of among(type)) {
      // `NoInfer<T>` and its home-made kin are still a `T`.
      const itself = /^NoInfer/.test(aliasOf(member)?.name ?? '') ? aliasArgumentsOf(member) : [member];
      const callback = this.callsOf(member).at(-1);
      const ways = {
        value: itself,
        list: /^(Readonly)?Array$/.test(member.getSymbol()?.name ?? '') ? this.types.argumentsOf(member) : [],
        class: this.constructsOf(member).map((each) => each.getReturnType()),
        callback: callback ? among(callback.getReturnType()).map((each) => this.promised(each)) : [],
      };
      for (const [as, candidates] of Object.entries(ways) as [Settles['as'], readonly Type[]][]) {
        const variable = variableIn(candidates);
        if (variable)
          return { settles: { variable, as }, callback: as === 'callback' ? callback : undefined };
      }
    }
    return undefined;
  }

  /** Going by how the result is written. One that isn't may depend on any. */
  private variablesIn(signature: Signature): Variable[] {
    const { typeParameters = [], type: written } = declarationOfSignature(signature) ?? {};
    const names = new Set<string | undefined>();
    if (written) eachDescendant(written, (node) => names.add(node.text));
    return typeParameters.filter(({ name }) => !written || names.has(name?.text)).map(variableAt);
  }

  private variableOf(type: Type): Variable | undefined {
    const { TypeFlags } = this.program;
    const node = type.flags & TypeFlags.TypeParameter ? declarationsOf(type.getSymbol()).at(0) : undefined;
    return node?.parent.parameters && node.kind === this.program.SyntaxKind.TypeParameter
      ? variableAt(node)
      : undefined;
  }

  private isComputed(type: Type, depth: number): boolean {
    const { TypeFlags, ObjectFlags } = this.program;
    if (type.flags & TypeFlags.Instantiable) return !(type.flags & TypeFlags.TypeParameter);
    if (type.flags & TypeFlags.Object && (type.objectFlags ?? 0) & ObjectFlags.Mapped)
      return aliasArgumentsOf(type).length > 0;
    const isCompound = type.flags & (TypeFlags.Union | TypeFlags.Intersection);
    const parts = isCompound ? membersOf(type) : this.types.argumentsOf(type);
    return depth > 0 && parts.some((each) => this.isComputed(each, depth - 1));
  }

  /** What a promise holds; any other type as it is. */
  private promised(type: Type): Type {
    return /^Promise(Like)?$/.test(type.getSymbol()?.name ?? '')
      ? (this.types.argumentsOf(type).at(0) ?? type)
      : type;
  }

  /** Whether its result is written as `string`, `Promise<void>` or the like, which leads to no other type. */
  private returnsKeyword(signature: Signature): boolean {
    const { SyntaxKind } = this.program;
    const written = declarationOfSignature(signature)?.type;
    const inner = written?.typeName?.text === 'Promise' ? written.typeArguments?.[0] : written;
    return ['Void', 'String', 'Number', 'Boolean', 'Any'].some(
      (name) => inner?.kind === SyntaxKind[`${name}Keyword`],
    );
  }

  private isGeneric(signature: Signature): boolean {
    return this.variablesIn(signature).length > 0;
  }

  private isOfLibrary(type: Type): boolean {
    return [...this.callsOf(type), ...this.constructsOf(type)].some((each) => {
      const node = declarationOfSignature(each);
      return node !== undefined && isInstalled(node);
    });
  }

  private callsOf(type: Type): readonly Signature[] {
    return this.signaturesOf(type, this.program.SignatureKind.Call);
  }

  private constructsOf(type: Type): readonly Signature[] {
    return this.signaturesOf(type, this.program.SignatureKind.Construct);
  }

  private signaturesOf(type: Type, kind: number): readonly Signature[] {
    const { checker, TypeFlags } = this.program;
    return type.flags & (TypeFlags.Object | TypeFlags.Intersection)
      ? checker.getSignaturesOfType(type, kind)
      : [];
  }
}

function variableAt(typeParameter: Syntax): Variable {
  return hashOf(placeOf(typeParameter));
}
