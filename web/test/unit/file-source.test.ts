import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { FileSource } from '../../src/stream/file-source.js';
import { looped } from '../support/clips.js';
import { Host } from '../support/host.js';
import { needsPrograms } from '../support/programs.js';
import { vector } from '../support/vectors.js';

describe('a file that is larger than the cache', needsPrograms(), () => {
  const host = new Host();
  before(() => host.start());
  after(() => host.stop());

  it('can be read twice from a host without byte ranges', async () => {
    const { path, frames } = vector('skippable-parts');
    const url = host.put('large.mp4', looped(path, 400, ['-movflags', 'faststart']), { ignoresRanges: true });
    const source = await FileSource.open({ url, credentials: 'omit' });
    for (const pass of ['first', 'second']) {
      let count = 0;
      for await (const _ of source.packets(0)) {
        count++;
      }
      assert.equal(count, 400 * frames.length, pass);
    }
  });
});
