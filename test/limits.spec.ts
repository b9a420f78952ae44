import { expect } from 'chai';
import { execFileSync } from 'node:child_process';

const PRELUDE = `
  const { Fixture, Fill, gen } = require('../src'), { classWith } = require('./judge');
  const v = require('class-validator'), { Type } = require('class-transformer');
  const many = (count, type) => classWith(Array, v.ArrayMinSize(count), v.ValidateNested(), Type(() => type));
  const text = (...decorators) => classWith(String, ...decorators);`;

const inSmallHeap = (script) =>
  String(
    execFileSync(process.execPath, ['--max-old-space-size=512', '--expose-gc', '-e', PRELUDE + script], {
      cwd: __dirname,
    }),
  ).trim();

describe('limits, under a 512 MB heap', () => {
  const excesses = {
    'a long collection': 'classWith(Array, v.ArrayMinSize(1e9))',
    'a long string': 'text(v.MinLength(1e9))',
    'a long optional string': 'text(v.IsOptional(), v.MinLength(1e9))',
    'many long strings': 'classWith(Array, v.ArrayMinSize(1000), v.MinLength(1e6, { each: true }))',
    'many long matches': 'classWith(Array, v.ArrayMinSize(1e6), v.Matches(/^a{90000}$/, { each: true }))',
    'a pattern that expands': 'text(v.Matches(/^((a{1000}){1000}){1000}$/))',
    'sizes that multiply': 'many(1000, many(1000, many(1000, text(v.IsString()))))',
    'required nesting': 'Array.from({ length: 5000 }).reduce((inner) => many(1, inner), text(v.IsString()))',
    'a far index': 'fixture.build(classWith(Array, v.IsArray())).with("value.999999999", "x")',
  };
  for (const [name, source] of Object.entries(excesses)) {
    it(`throws LIMIT for ${name}`, () => {
      const script = `const fixture = new Fixture(); try { fixture.create(${source}) } catch (error) { console.log(error.code) }`;
      expect(inSmallHeap(script)).to.equal('LIMIT');
    });
  }

  it('is not held up by a regex that backtracks badly', () => {
    const script = `console.log(new Fixture().create(text(v.Matches(/^(a+)+$/), v.MinLength(60))).value);
      try { new Fixture().create(text(v.Matches(/^([a-f0-9-]+)+!$/), v.IsUUID())) } catch (error) { console.log(error.code) }`;
    expect(inSmallHeap(script)).to.match(/^a{60,}\nUNSATISFIABLE$/);
  });

  it('lets a class be collected after a fixture has seen it', () => {
    const script = `
      const fixture = new Fixture().rule((p) => p.name === 'other', 1);
      const reference = (() => {
        const Subject = classWith(String, Fill());
        fixture.customize(Subject, (b) => b.with('value', 'x')).template(Subject, 't', (b) => b);
        fixture.build(Subject).using('t').createPayload();
        fixture.explain(Subject);
        fixture.freeze(Subject);
        return new WeakRef(Subject);
      })();
      setTimeout(() => { gc(); console.log(reference.deref() === undefined, typeof fixture.create(String)); });`;
    expect(inSmallHeap(script)).to.equal('true string');
  });
});
