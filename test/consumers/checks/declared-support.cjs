// Makes copies of the project in ../declared, or of another template, each with its own compiler and settings.
const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const nodePath = require('node:path');
const { bin, environmentWith, HOME, node, run } = require('./support.cjs');

const PACKAGES = { 5: 'typescript', 6: 'typescript-6', 7: 'typescript-7' };

class Project {
  /** @param typescript The major version that the copy resolves. 7 is the quickest. */
  constructor(name, { typescript = 7, options = {}, template = 'declared' } = {}) {
    this.folder = nodePath.join(HOME, 'projects', name);
    this.compiler = PACKAGES[typescript];
    fs.rmSync(this.folder, { recursive: true, force: true });
    fs.cpSync(nodePath.join(HOME, template), this.folder, { recursive: true });
    fs.mkdirSync(this.path('node_modules'));
    fs.symlinkSync(
      nodePath.join(HOME, 'node_modules', this.compiler),
      this.path('node_modules/typescript'),
      'junction',
    );
    const config = JSON.parse(this.read('tsconfig.json'));
    this.write('tsconfig.json', { ...config, compilerOptions: { ...config.compilerOptions, ...options } });
  }

  path(file) {
    return nodePath.join(this.folder, file);
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  write(file, content) {
    fs.mkdirSync(nodePath.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), typeof content === 'string' ? content : JSON.stringify(content));
    return this;
  }

  edit(file, pattern, replacement) {
    assert.notEqual(
      this.read(file).replace(pattern, replacement),
      this.read(file),
      `${file} has no ${pattern}`,
    );
    return this.write(file, this.read(file).replace(pattern, replacement));
  }

  /** Turns it into ES modules, whose imports have extensions. */
  asModules() {
    for (const file of fs
      .readdirSync(this.path('src'), { recursive: true, encoding: 'utf8' })
      .filter((each) => each.endsWith('.ts')))
      this.write(`src/${file}`, this.read(`src/${file}`).replace(/'(\.\.?\/[\w/]+)'/g, "'$1.js'"));
    return this.write('package.json', { type: 'module' }).edit('tsconfig.json', '"commonjs"', '"node16"');
  }

  compile(...flags) {
    node([bin('typescript-7', 'tsc'), '--noCheck', ...flags], { cwd: this.folder });
    return this;
  }

  node(args, env) {
    return run(process.execPath, args, { cwd: this.folder, env: { ...env, RECORD: this.path('.record') } });
  }

  /** Starts a run in a process group of its own, which lasts no longer than the test `t`. */
  start(t, args) {
    const options = { cwd: this.folder, env: environmentWith(), stdio: ['pipe', 'ignore', 'ignore'] };
    const child = spawn(process.execPath, args, { ...options, detached: true });
    t.after(() => {
      try {
        process.kill(-child.pid, 'SIGKILL');
      } catch {
        // All of it has ended.
      }
    });
    return child;
  }

  /** The values that the scenario made in a run that has to succeed. */
  values(args, env) {
    this.write('.record', '');
    const { status, output } = this.node(args, env);
    assert.equal(status, 0, output);
    const records = this.read('.record').split('\n').filter(Boolean);
    assert.equal(new Set(records).size, 1, output);
    return JSON.parse(records[0]);
  }
}

module.exports = { Project };
