/** Writes the static site's files to dist/site, and the npm package's module to dist/package. */
import { cp, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundlePlayer, ROOT } from './bundle.js';

const MOST_GZIPPED_BYTES = 150_000;

async function write(path: string, text: string): Promise<void> {
  const file = join(ROOT, 'dist', path);
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, text);
}

async function notices(packages: readonly string[]): Promise<string> {
  const sections = packages.map(async (name) => {
    const read = (file: string) => readFile(join(ROOT, 'node_modules', name, file), 'utf8');
    const { version, license } = JSON.parse(await read('package.json'));
    const heading = `${name} ${version} (${license}), unmodified. Its source is in the npm package of that name and version.`;
    return `${heading}\n\n${(await read('LICENSE')).trim()}\n`;
  });
  return ['The Duolux player holds code from these packages.\n', ...(await Promise.all(sections))].join(
    `\n${'='.repeat(80)}\n\n`,
  );
}

await rm(join(ROOT, 'dist'), { recursive: true, force: true });

const site = await bundlePlayer();
const gzipped = gzipSync(site.code).length;
if (gzipped >= MOST_GZIPPED_BYTES) {
  throw new Error(`The player is ${gzipped} bytes gzipped, and must be under ${MOST_GZIPPED_BYTES}.`);
}
await write('site/duolux-player.js', site.code);
await write('site/THIRD-PARTY.txt', await notices(site.packages));
await cp(join(ROOT, 'site/index.html'), join(ROOT, 'dist/site/index.html'));

// A page can define each custom element only once, so the package shares media-chrome with the project that uses it.
const library = await bundlePlayer({ minify: false, external: ['media-chrome'] });
await write('package/index.js', library.code);
await write('package/THIRD-PARTY.txt', await notices(library.packages));
await cp(join(ROOT, '../LICENSE'), join(ROOT, 'dist/package/LICENSE'));

console.log(`duolux-player.js: ${Buffer.byteLength(site.code)} bytes, ${gzipped} gzipped`);
