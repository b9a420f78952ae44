// Finds where the instances of a class come from when a user can't call `new`: its static members, or the exports of
// a library that keeps the class to itself.
import type { SupplierEntry } from '../../entries';
import {
  declarationsOf,
  type Program,
  type Signature,
  type Syntax,
  type Type,
  type TypeSymbol,
} from '../api';
import { compareTexts, isClassSyntax, original } from '../syntax';
import type { FieldWriter } from './field-writer';
import type { ParameterWriter } from './parameter-writer';

const USUAL_FACTORY = /^(create|of|from|make|new)$/;

export class SupplierWriter {
  constructor(
    private readonly program: Program,
    private readonly fields: FieldWriter,
    private readonly parameters: ParameterWriter,
  ) {}

  ofStatics(instance: Type): SupplierEntry[] {
    const { checker } = this.program;
    const statics = this.fields.publicProperties(checker.getTypeOfSymbol(instance.getSymbol() as TypeSymbol));
    return this.among(
      statics.filter(({ name }) => name !== 'prototype'),
      instance,
    );
  }

  /** Of the file that declares the class. A program may lack the files that those exports import from. */
  ofExports(instance: Type, declaration: Syntax): SupplierEntry[] {
    const { checker, SymbolFlags } = this.program;
    const file = declaration.getSourceFile();
    const module = checker.getSymbolAtLocation(file);
    const own = (module ? checker.getExportsOfModule(module) : []).filter((each) => {
      const symbol = original(this.program, each);
      const isValue = symbol.flags & (SymbolFlags.Variable | SymbolFlags.Function);
      return isValue && declarationsOf(symbol).every((node) => node.getSourceFile() === file);
    });
    own.sort((a, b) => compareTexts(a.name, b.name));
    const whole = own.filter((each) =>
      declarationsOf(original(this.program, each)).every((node) => this.isSelfContained(node)),
    );
    return this.among(whole, instance).map((entry) => ({ ...entry, isExport: true }));
  }

  /** Whether a declaration names no import, directly or through other declarations of its file. */
  private isSelfContained(root: Syntax): boolean {
    const { checker, SymbolFlags, SyntaxKind } = this.program;
    const nodes = new Set([root]);
    for (const node of nodes) {
      if (node.kind === SyntaxKind.ImportType) return false;
      node.forEachChild((child) => void nodes.add(child));
      const isNamed = node.kind === SyntaxKind.ExpressionWithTypeArguments;
      let name = isNamed ? node.expression : node.typeName;
      while (name?.left ?? name?.expression) name = name.left ?? name.expression;
      if (!name) continue;
      const symbol = checker.getSymbolAtLocation(name);
      if (!symbol || symbol.flags & SymbolFlags.Alias) return false;
      for (const each of declarationsOf(symbol))
        if (each.getSourceFile() === root.getSourceFile() && !isClassSyntax(this.program, each))
          nodes.add(each);
    }
    return true;
  }

  /** The factories with the usual names come first, and then those whose results vary with their arguments. */
  private among(symbols: readonly TypeSymbol[], instance: Type): SupplierEntry[] {
    const { checker, SignatureKind } = this.program;
    const entries = symbols.flatMap((symbol): SupplierEntry[] => {
      const { name } = symbol;
      const type = checker.getTypeOfSymbol(original(this.program, symbol));
      if (type === instance) return [{ name }];
      const signature = checker
        .getSignaturesOfType(type, SignatureKind.Call)
        .find((each) => this.makes(each, instance));
      return signature ? [{ name, parameters: this.parameters.ofSignature(signature) }] : [];
    });
    const rank = ({ name, parameters }: SupplierEntry): number =>
      USUAL_FACTORY.test(name) ? 0 : parameters?.length ? 1 : 2;
    return entries.sort((a, b) => rank(a) - rank(b));
  }

  /** One that needs an instance to begin with is no help, nor is one that doesn't say what it needs. */
  private makes(signature: Signature, instance: Type): boolean {
    const { checker, TypeFlags } = this.program;
    if (checker.getNonNullableType(signature.getReturnType()) !== instance) return false;
    return signature.getParameters().every((parameter) => {
      const node = declarationsOf(parameter).at(0);
      if (node?.questionToken ?? node?.initializer) return true;
      const type = checker.getTypeOfSymbol(parameter);
      const isList = /^(Readonly)?Array$/.test(type.getSymbol()?.name ?? '');
      const item = isList ? checker.getTypeArguments(type)[0] : type;
      return !(item.flags & (TypeFlags.Any | TypeFlags.Unknown)) && item !== instance;
    });
  }
}
