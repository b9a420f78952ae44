const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const path = require('node:path');
const { it } = require('node:test');
const { apiReport } = require('../api-report.cjs');
const { HOME } = require('./support.cjs');

const reported = readFileSync(path.join(HOME, 'api-report.txt'), 'utf8').split(/\r?\n/).filter(Boolean);
const actual = apiReport();
const lacking = (names, others) => names.filter((name) => !others.includes(name));

void it('no public name has disappeared', () => {
  assert.deepEqual(lacking(reported, actual), []);
});

void it('every public name is in the report (npm run api adds the new ones)', () => {
  assert.deepEqual(lacking(actual, reported), []);
});
