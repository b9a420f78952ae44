// Describes a member of an enum whose value the compiler can't tell, as in `enum Size { Name = 'abc'.length }`.
import type { TypeEntry } from '../../entries';
import { declarationsOf, type Program, type Type } from '../api';
import { fileOf } from '../syntax';
import { Exports } from './exports';
import { NEVER } from './scalars';

export function computedMemberEntry(program: Program, type: Type): TypeEntry {
  const { checker, SyntaxKind, TypeFlags } = program;
  const [node] = declarationsOf(type.getSymbol());
  // An enum of one member is the same type as that member.
  const [owner, member] =
    node.kind === SyntaxKind.EnumMember ? [node.parent, node] : [node, node.members?.at(0)];
  if (member?.name?.text === undefined) return { kind: 'global', global: 'Number' };
  const { exportPath, module } = new Exports(program).of(owner);
  const hasConstants = owner.members?.some(
    (each) => !(checker.getTypeAtLocation(each).flags & TypeFlags.Enum),
  );
  // What can't be read is passed over where other members will do.
  if (!exportPath && hasConstants) return NEVER;
  return {
    kind: 'exported',
    name: `${owner.name?.text}.${member.name.text}`,
    file: fileOf(owner),
    exportPath: exportPath && [...exportPath, member.name.text],
    module,
  };
}
