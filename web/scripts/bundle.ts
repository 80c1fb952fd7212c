import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export interface Bundle {
  readonly code: string;
  /** The npm packages that have code in it. */
  readonly packages: readonly string[];
}

export async function bundle(entry: string, options: BuildOptions = {}): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    legalComments: 'none',
    ...options,
    write: false,
    metafile: true,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  const packages = inputs.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  return { code: outputFiles[0].text, packages: [...new Set(packages)] };
}

/** The player, with its worker inside it. */
export async function bundlePlayer(options: BuildOptions = {}): Promise<Bundle> {
  const worker = await bundle('src/worker/main.ts', { format: 'iife' });
  const player = await bundle('src/index.ts', {
    define: { WORKER_SOURCE: JSON.stringify(worker.code) },
    banner: { js: '/*! Duolux player, Apache-2.0. THIRD-PARTY.txt has the licences of the packages in it. */' },
    ...options,
  });
  return { code: player.code, packages: [...player.packages, ...worker.packages].sort() };
}
