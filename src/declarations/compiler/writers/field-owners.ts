// Finds the class whose decorators hold for a property of another type, such as `Omit<User, 'id'>`.
import { declarationsOf, type Program, type Syntax, type Type, type TypeSymbol } from '../api';
import { compareTexts, hasModifier, isClassSyntax, placeOf } from '../syntax';

/**
 * The instance type of that class. Undefined where the property has another type than it has there, as in
 * `{ [K in keyof User]: boolean }`.
 * @param mayBeDecorated Tells about a declaration file, which shows no decorators.
 */
export function ownerOf(
  program: Program,
  property: TypeSymbol,
  mayBeDecorated: (node: Syntax) => boolean,
): Type | undefined {
  const { checker, SyntaxKind } = program;
  const classes = declarationsOf(property)
    // A constructor's parameter may be a property too.
    .map((node) => (node.kind === SyntaxKind.Parameter ? node.parent.parent : node.parent))
    .filter((node) => node.name && isClassSyntax(program, node))
    .sort((a, b) => compareTexts(placeOf(a), placeOf(b)));

  const namesakeIn = (type: Type): TypeSymbol | undefined =>
    checker.getPropertiesOfType(type).find(({ name }) => name === property.name);
  const isDecorated = (type: Type): boolean =>
    declarationsOf(namesakeIn(type)).some((node) =>
      node.getSourceFile().isDeclarationFile ? mayBeDecorated(node) : hasModifier(node, SyntaxKind.Decorator),
    ) || basesOf(program, type).some(isDecorated);

  return classes
    .flatMap(({ name }) => checker.getSymbolAtLocation(name as Syntax) ?? [])
    .map((symbol) => checker.getDeclaredTypeOfSymbol(symbol))
    .find((type) => {
      const original = isDecorated(type) ? namesakeIn(type) : undefined;
      return original && isWithin(program, property, original);
    });
}

function basesOf({ checker, ObjectFlags }: Program, type: Type): readonly Type[] {
  return (type.objectFlags ?? 0) & ObjectFlags.Class ? checker.getBaseTypes(type) : [];
}

function isWithin({ checker, TypeFlags }: Program, property: TypeSymbol, original: TypeSymbol): boolean {
  const [own, declared] = [property, original].map((each) =>
    checker.getNonNullableType(checker.getTypeOfSymbol(each)),
  );
  if (own === declared) return true;
  if (declared.flags & TypeFlags.Any) return false;
  // The elements of `items: T[]` are whatever the class is applied to.
  const isGenericList =
    [own, declared].every((each) => each.getSymbol()?.name === 'Array') &&
    Boolean(checker.getTypeArguments(declared)[0].flags & TypeFlags.TypeParameter);
  return isGenericList || checker.isTypeAssignableTo(own, declared);
}
