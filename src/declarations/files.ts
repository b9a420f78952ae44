// What both processes need to know about paths: packages, projects, and which files are TypeScript.
import type { Dirent } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { existsSync, readdirSync, readFileSync, statSync } from './builtins';

export const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/;
export const DECLARATION = /\.d\.[cm]?ts$/;
export const JAVASCRIPT = /\.(?:[cm]?js|jsx)$/;

const INSTALLED = /^(.*[\\/]node_modules[\\/])((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** Decoded as tsc decodes it: UTF-8, unless a byte-order mark says UTF-16. Undefined where it can't be read. */
export function textOf(file: string): string | undefined {
  try {
    const bytes = readFileSync(file);
    const mark = bytes.length >= 2 ? bytes.readUInt16BE() : 0;
    if (mark !== 0xfffe && mark !== 0xfeff) return bytes.toString('utf8').replace(/^\uFEFF/, '');
    const units = bytes.subarray(2, bytes.length & ~1);
    return (mark === 0xfeff ? units.swap16() : units).toString('utf16le');
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    return false;
  }
}

/** A folder's entries, without hidden ones and node_modules. None where it can't be read. */
export function entriesOf(folder: string): Dirent[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.filter(({ name }) => !name.startsWith('.') && name !== 'node_modules');
  } catch {
    return [];
  }
}

/** A folder and those above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

export function nearestWith(name: string, folder: string): string | undefined {
  return ancestorsOf(folder).find((each) => existsSync(join(each, name)));
}

/** The folder of the project that a folder belongs to: that of its tsconfig, or else that of its package. */
export function projectOf(folder: string): string | undefined {
  return nearestWith('tsconfig.json', folder) ?? nearestWith('package.json', folder);
}

export function isInside(folder: string, path: string): boolean {
  return path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export interface Package {
  /** What it is imported by. For `@types/x`, that is `x`. */
  readonly name: string;
  readonly folder: string;
}

/** The installed package that a file is part of. Undefined for the user's own files. */
export function packageOf(file: string): Package | undefined {
  const match = INSTALLED.exec(file);
  if (!match) return undefined;
  const name = match[2].replace('\\', '/');
  const typed = /^@types\/(.*)/.exec(name)?.[1].replace(/^(.*)__/, '@$1/');
  return { name: typed ?? name, folder: match[0] };
}

/** The folder of the package that a file gets by a name under Yarn's Plug'n'Play. */
export function pluggedHomeOf(name: string, importer: string): string | undefined {
  try {
    const yarn = createRequire(importer)('pnpapi') as {
      resolveToUnqualified(name: string, importer: string): string | null;
    };
    return yarn.resolveToUnqualified(name, importer) ?? undefined;
  } catch {
    return undefined;
  }
}

export function withoutExtension(file: string): string {
  return file.replace(/(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/, '');
}

/** `c` or `m` for a file whose extension tells its module system. */
const flavourOf = (file: string): string => /\.([cm])[jt]s$/.exec(file)?.[1] ?? '';

export function asJavaScript(file: string): string {
  return `${withoutExtension(file)}.${flavourOf(file)}js`;
}

/** The declaration file that lies beside a script. */
export function declarationBeside(script: string): string | undefined {
  return [flavourOf(script), '']
    .map((flavour) => `${withoutExtension(script)}.d.${flavour}ts`)
    .find((file) => existsSync(file));
}
