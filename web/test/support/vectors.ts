import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/bundle.js';
import type { Frame } from '../page/decode-vector.js';

const FOLDER = join(ROOT, '../conformance/src/main/resources/org/duolux/conformance/vectors');

/** A manifest of docs/conformance.md. */
export interface Vector {
  readonly name: string;
  readonly path: string;
  readonly profile: 'core' | 'full';
  readonly frames: readonly Frame[];
}

export function vector(name: string): Vector {
  const manifest = JSON.parse(readFileSync(join(FOLDER, name, 'manifest.json'), 'utf8'));
  return { ...manifest, name, path: join(FOLDER, name, manifest.stream) };
}

export function allVectors(): Vector[] {
  return readdirSync(FOLDER, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => vector(entry.name));
}
