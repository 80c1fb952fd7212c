import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { LUMINANCE_NITS } from '../../src/display/light.js';
import type { Viewing } from '../../src/display/painter.js';
import { fitToPeak } from '../../src/display/peak-fit.js';
import type { Painted } from '../page/paint-vector.js';
import { COUNTER, PATCH_NITS } from '../support/clips.js';
import { useHarness } from '../support/harness.js';
import { needsPrograms } from '../support/programs.js';
import { vector } from '../support/vectors.js';

/** The inverse of the shader's matrix, from SMPTE EG 432-1. */
const P3_TO_XYZ = [
  [0.4865709, 0.2656677, 0.1982173],
  [0.2289746, 0.6917385, 0.0792869],
  [0, 0.0451134, 1.0439444],
];
/** A half float has 11 bits, and the sRGB curve multiplies their error by up to 2.4. */
const TOLERANCE = 0.003;

/** The red, green and blue in cd/m² that a browser makes of a pixel. */
function nitsAt({ rows }: Painted, x: number, y: number): number[] {
  return rows[y].slice(4 * x, 4 * x + 3).map((value) => {
    const size = Math.abs(value);
    return 203 * Math.sign(value) * (size <= 0.04045 ? size / 12.92 : ((size + 0.055) / 1.055) ** 2.4);
  });
}

/** Compares every pixel that is under the limit on light with SPEC.md section 7, and says how many there were. */
function checkLight(picture: Painted, gain: number): number {
  const { header, codes, rows } = picture;
  const area = header.width * header.height;
  let checked = 0;
  for (let at = 0; at < area; at++) {
    const [column, row] = [at % header.width, Math.floor(at / header.width)];
    const mirrored = [
      header.mirrorX ? header.width - 1 - column : column,
      header.mirrorY ? header.height - 1 - row : row,
    ];
    const [x, y] = header.transpose ? mirrored.reverse() : mirrored;
    const rgb = nitsAt(picture, x, y);
    const size = Math.max(...rgb.map(Math.abs));
    if (size > 9900 || size < 0.1) {
      continue;
    }
    const [X, Y, Z] = P3_TO_XYZ.map((weights) => weights.reduce((sum, weight, i) => sum + weight * rgb[i], 0));
    const luminance = gain * LUMINANCE_NITS[header.lumaFit][codes[at]];
    const errors = [Y - luminance];
    if (codes.length === 3 * area) {
      const [u, v] = [codes[area + at] / 6560, Math.max(codes[2 * area + at], 1) / 6560];
      errors.push(X - (luminance * 9 * u) / (4 * v), Z - (luminance * (12 - 3 * u - 20 * v)) / (4 * v));
    }
    assert.ok(Math.max(...errors.map(Math.abs)) < TOLERANCE * size, `${errors} at ${x}, ${y} of ${rows.length} rows`);
    checked++;
  }
  return checked;
}

describe('the light on the canvas', needsPrograms(), () => {
  const { host, page } = useHarness();

  function paint(path: string, viewing: Viewing, count: number): Promise<Painted[]> {
    const url = host.put('clip.mp4', readFileSync(path));
    return page().evaluate(({ url, viewing, count }) => harness.paintPictures(url, viewing, count), {
      url,
      viewing,
      count,
    });
  }

  async function patches(viewing: Viewing): Promise<number[]> {
    const [picture] = await paint(COUNTER, viewing, 1);
    return PATCH_NITS.map((_, i) => nitsAt(picture, 16 + 32 * i, 48)[1]);
  }

  for (const [name, count] of Object.entries({ orientations: 8, 'h264-444': 1, 'luminance-extremes': 1 })) {
    it(`is that of the codes of ${name}`, async () => {
      const checked = new Array(count).fill(0);
      for (const exposure of [0, -12, -24]) {
        const pictures = await paint(vector(name).path, { headroom: undefined, exposure }, count);
        for (const [i, picture] of pictures.entries()) {
          checked[i] += checkLight(picture, 2 ** exposure);
        }
      }
      assert.ok(Math.min(...checked) > 100, String(checked));
    });
  }

  it("is the master's where no headroom is stated", async () => {
    const seen = await patches({ headroom: undefined, exposure: 0 });
    assert.ok(
      seen.every((nits, i) => Math.abs(nits / PATCH_NITS[i] - 1) < 0.02),
      String(seen),
    );
  });

  it('is fitted to a headroom', async () => {
    const free = await patches({ headroom: undefined, exposure: 0 });
    const seen = await patches({ headroom: 2, exposure: 0 });
    assert.ok(
      seen.every((nits, i) => Math.abs(nits / fitToPeak(free[i], 812, 2000) - 1) < 0.01),
      String(seen),
    );
  });

  it('never passes 10000 cd/m2', async () => {
    const [picture] = await paint(vector('luminance-extremes').path, { headroom: undefined, exposure: 0 }, 1);
    const all = picture.rows.flatMap((row, y) => row.flatMap((_, i) => (i % 4 ? [] : nitsAt(picture, i / 4, y))));
    assert.ok(Math.abs(Math.max(...all) / 10000 - 1) < TOLERANCE);
  });
});
