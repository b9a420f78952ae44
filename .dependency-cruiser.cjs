// The rules on imports in src/, lazy ones and those of types included. `npm run lint:imports` checks them.

/** From the top down. A module may import from its own layer and from those below. */
const LAYERS = {
  adapters: '(cli|integrations)/',
  // Every file directly in src/, but for errors.ts, and what those files share.
  'top-level': '(api/|(?!errors\\.)[^/]+$)',
  cases: '(cases|explain|mocks)/',
  schemas: 'schemas/',
  payload: 'payload/',
  'finishing-steps': '(search|entities)/',
  engine: 'engine/',
  plan: '(plan|overrides)/',
  constraints: 'constraints/',
  readers: 'readers/',
  declarations: 'declarations/',
  model: 'model/',
  generators: '(gen|replay|optics)/',
  pattern: 'pattern/',
  ground: '(random/|support/|errors\\.)',
};

const names = Object.keys(LAYERS);
const pathsOf = (layers) => layers.map((name) => `^src/${LAYERS[name]}`);
const between = (first, last) => names.slice(names.indexOf(first), names.indexOf(last) + 1);

const rules = [
  ...names.slice(1).map((name, index) => ({
    name: `${name}-imports-upwards`,
    from: { path: pathsOf([name]) },
    to: { path: pathsOf(names.slice(0, index + 1)) },
  })),
  {
    name: 'adapter-imports-the-insides',
    // The adapter of a library may use the reader of the same library.
    from: { path: '^src/(?:cli|integrations)/([^/.]+)' },
    to: { path: pathsOf(between('cases', 'model')), pathNot: '^src/readers/$1/' },
  },
  { name: 'folder-has-no-layer', from: {}, to: { path: '^src/', pathNot: pathsOf(names) } },
  { name: 'import-is-unresolved', from: {}, to: { path: '^\\.', couldNotResolve: true } },
  { name: 'cycle', from: {}, to: { circular: true } },
];

module.exports = {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    // TypeScript 7 has no API that dependency-cruiser can use.
    parser: 'swc',
    exclude: 'node_modules',
    enhancedResolveOptions: { extensions: ['.ts', '.mts', '.js'] },
  },
};
