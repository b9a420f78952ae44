// Lists the public names of the installed package, as its declarations and its command give them.
const path = require('node:path');
const ts = require('typescript');
const { bin, HOME, node } = require('./checks/support.cjs');

const PACKAGE = path.join(HOME, 'node_modules/class-fixture');

function apiReport() {
  const entries = Object.entries(require('class-fixture/package.json').exports)
    .filter(([entry]) => entry !== './package.json')
    .map(([entry, target]) => [
      `class-fixture${entry.slice(1)}`,
      path.join(PACKAGE, target.types ?? target.default.types),
    ]);
  const options = { strict: true, module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] };
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const lines = entries.flatMap(([entry, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    const exported = module ? checker.getExportsOfModule(module) : [];
    return [
      entry,
      ...exported.flatMap((symbol) => namesOf(symbol, checker).map((name) => `${entry} ${name}`)),
    ];
  });
  const flags = node([bin('class-fixture'), '--help']).match(/(?<![\w-])--[a-z][\w-]*/g);
  return [...new Set([...lines, ...flags.map((flag) => `command ${flag}`)])].sort((a, b) => (a < b ? -1 : 1));
}

/** `A.b` is a member of a value, `A#b` of an instance or a type, and `A = 'b'` of a union of strings. */
function namesOf(exported, checker) {
  const { name } = exported;
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const isValue = symbol.flags & ts.SymbolFlags.Value;
  const names = [isValue ? name : `${name} (type)`];
  if (isValue) names.push(...membersOf(checker.getTypeOfSymbol(symbol)).map((each) => `${name}.${each}`));
  if (symbol.flags & ts.SymbolFlags.Type) {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (!type.isUnion()) names.push(...membersOf(type).map((each) => `${name}#${each}`));
    else
      names.push(
        ...type.types.filter((each) => each.isStringLiteral()).map(({ value }) => `${name} = '${value}'`),
      );
  }
  // The names of a function's options are part of its contract too.
  if (isValue) names.push(...optionsOf(name, checker.getTypeOfSymbol(symbol), checker));
  return names;
}

function optionsOf(name, type, checker) {
  const callables = [
    [name, type],
    ...ownMembersOf(type).map((member) => [`${name}.${member.name}`, checker.getTypeOfSymbol(member)]),
  ];
  return callables.flatMap(([label, callable]) =>
    callable
      .getCallSignatures()
      .flatMap((signature) => signature.parameters)
      .map((parameter) => checker.getTypeOfSymbol(parameter).getNonNullableType())
      .flatMap((parameter) => ownMembersOf(parameter).filter(({ flags }) => flags & ts.SymbolFlags.Optional))
      .map((option) => `${label}({ ${option.name} })`),
  );
}

function membersOf(type) {
  return ownMembersOf(type).map(({ name }) => name);
}

function ownMembersOf(type) {
  return type.getProperties().filter(({ name, declarations = [] }) => {
    const isPublic = (declaration) =>
      declaration.getSourceFile().fileName.includes('/node_modules/class-fixture/') &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
    return !name.startsWith('__@') && declarations.some(isPublic);
  });
}

module.exports = { apiReport };
