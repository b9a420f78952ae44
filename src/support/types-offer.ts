// Without `class-fixture/types`, whatever is unknown about a type is best mended by that import.

/** Where the import leaves its reader: see `declarations` in readers/. */
const DECLARATIONS = Symbol.for('class-fixture.declarations');

export const TYPES_IMPORT = "import 'class-fixture/types';";

export function hasDeclaredTypes(): boolean {
  return (globalThis as { [DECLARATIONS]?: { reader?: unknown } })[DECLARATIONS]?.reader !== undefined;
}

/** Puts the import in front of the other fixes, unless it is loaded, or offered already. */
export function offeringTypes(fix: string | undefined): string | undefined {
  if (hasDeclaredTypes() || fix?.includes(TYPES_IMPORT)) return fix;
  const others = fix ? `\nWithout it: ${fix}` : '';
  return `Let it read your TypeScript types, with one import:\n  ${TYPES_IMPORT}${others}`;
}
