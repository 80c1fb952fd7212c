import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { ROOT } from '../../scripts/bundle.js';
import { LUMINANCE_NITS } from '../../src/display/light.js';

describe('the luminance of a code', () => {
  const specification = readFileSync(join(ROOT, '../format-spec/SPEC.md'), 'utf8').split('\n');

  for (const [name, table] of Object.entries(LUMINANCE_NITS)) {
    it(`is as the ${name} row of the specification has it`, () => {
      const row = specification.find((line) => line.startsWith(`| ${name.toUpperCase()} |`));
      const [slope, firstJoin, factor, offset, power, secondJoin, scale, rate] =
        row?.match(/[\d.]+(e-\d+)?/g)?.map(Number) ?? [];
      const expected = Float32Array.from({ length: 4096 }, (_, code) => {
        if (code < firstJoin) {
          return slope * code;
        }
        return code < secondJoin ? factor * (code + offset) ** power : scale * Math.exp(rate * code);
      });
      assert.deepEqual(table, expected);
    });
  }
});
