// Joins the modules that every program loads into dist/core.js. Loading them one by one takes longer than
// running them, and Jest does it again for each test file. What is loaded lazily stays in files of its own.
const fs = require('node:fs');
const { posix } = require('node:path');

const DIST = `${__dirname}/../dist`;
const ENTRY = 'index.js';
/** Loaded lazily, but by nearly every first `create`. */
const EVERYDAY = ['lengths', 'uuid', 'email'].map((name) => `constraints/text/validators/${name}.js`);
const REQUIRE = /\brequire\(["'](\.\.?(?:\/[^"']*)?)["']\)/g;
/** How tsc writes an `import`: a lazy `require` is inside a function. */
const IMPORT = /^(?:(?:const|var) \w+ = )?(?:__\w+\()?require\("(\.[^"]*)"\)/gm;

const files = fs.readdirSync(DIST, { recursive: true }).map((file) => file.replaceAll('\\', '/'));
const sources = new Map(
  files
    .filter((file) => /\.m?js$/.test(file))
    .map((file) => [file, fs.readFileSync(`${DIST}/${file}`, 'utf8')]),
);

function resolve(from, request) {
  const path = posix.join(posix.dirname(from), request);
  const file = [path, `${path}.js`, posix.join(path, 'index.js')].find((each) => sources.has(each));
  return file ?? path;
}

function relative(from, to) {
  const path = posix.relative(posix.dirname(from), to);
  return path.startsWith('.') ? path : `./${path}`;
}

const joined = new Set([ENTRY, ...EVERYDAY]);
for (const file of joined) {
  for (const [, request] of sources.get(file).matchAll(IMPORT)) joined.add(resolve(file, request));
}
// Node finds the names that an ES module may import by reading the entry point.
joined.delete(ENTRY);

function relinked(file) {
  const home = joined.has(file) ? 'core.js' : file;
  return sources.get(file).replace(REQUIRE, (_, request) => {
    const target = resolve(file, request);
    if (!joined.has(target)) return `require("${relative(home, target)}")`;
    return home === 'core.js'
      ? `load("${target}")`
      : `require("${relative(home, 'core.js')}").load("${target}")`;
  });
}

for (const [file, source] of sources) {
  if (joined.has(file)) fs.rmSync(`${DIST}/${file}`);
  else fs.writeFileSync(`${DIST}/${file}`, relinked(file));
  const imported = file.endsWith('.mjs') ? [...source.matchAll(/["'](\.\.?\/[^"']+)["']/g)] : [];
  const lost = imported.find(([, request]) => joined.has(resolve(file, request)));
  if (lost)
    throw new Error(
      `${file} imports ${lost[1]}, which is joined into core.js. Import it through a CommonJS module.`,
    );
}

/** What tsc puts at the top of each module for the sake of other loaders. */
const PREAMBLE =
  /^("use strict"|Object\.defineProperty\(exports, "__esModule".*|(exports\.\w+ = )+void 0);\n/gm;

/** V8 reads a source faster in ASCII, and without its indentation and preambles. */
function compact(source) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return source
    .replace(PREAMBLE, '')
    .replace(/^(?: {4})+/gm, '')
    .replace(/[\u0080-\uffff]/g, escape);
}

// The parentheses tell V8 to compile each function at once, and not to parse it twice.
const definitions = [...joined].map(
  (file) => `"${file}": (function (exports) {\n${compact(relinked(file))}}),`,
);
fs.writeFileSync(
  `${DIST}/core.js`,
  `"use strict";
const definitions = {
${definitions.join('\n')}
};
const loaded = new Map();
function load(file) {
  if (!loaded.has(file)) {
    const exports = {};
    definitions[file](exports);
    loaded.set(file, exports);
  }
  return loaded.get(file);
}
exports.load = load;
`,
);
