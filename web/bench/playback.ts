/**
 * npm run bench -- [--minutes 10] [--rate 1] [FILE]
 *
 * Loops a file in the player: by default, ten seconds of 1080p with a residual in every picture.
 * It prints the processor time of the page's thread for each picture, and the memory of
 * Chromium's processes, which it reads from Linux's /proc. A lower playback rate suits a machine that cannot keep up.
 */
import { readFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { bundlePlayer } from '../scripts/bundle.js';
import { addWorkerScript, launch, newPage } from '../test/support/chromium.js';
import { fixture, looped } from '../test/support/clips.js';
import { Host } from '../test/support/host.js';

const WARM_UP_MS = 5000;
const ROWS = 10;
const PAGE = `<!doctype html>
  <duolux-video id="player" src="clip.mp4" view="hdr" width="384" controls loop muted autoplay></duolux-video>
  <script>pictures = 0; player.addEventListener('hdrframe', () => pictures++)</script>
  <script type="module" src="duolux-player.js"></script>`;

/** Every upload and command is still made, but covers no pixel: SwiftShader would take the processor for itself. */
function withoutShading(): void {
  const { dispatchWorkgroups } = GPUComputePassEncoder.prototype;
  GPUComputePassEncoder.prototype.dispatchWorkgroups = function () {
    dispatchWorkgroups.call(this, 1);
  };
  const { draw } = GPURenderPassEncoder.prototype;
  GPURenderPassEncoder.prototype.draw = function () {
    draw.call(this, 1);
  };
  for (const side of ['width', 'height']) {
    Object.defineProperty(OffscreenCanvas.prototype, side, { value: 0, writable: true });
  }
}

function residentMegabytes(pid: number): number {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}

const {
  values: { minutes, rate },
  positionals: [file],
} = parseArgs({
  options: { minutes: { type: 'string', default: '10' }, rate: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const host = new Host();
await host.start();
host.put('clip.mp4', file ? readFileSync(resolve(process.env.INIT_CWD ?? '', file)) : looped(fixture('1080p.mp4'), 10));
host.put('duolux-player.js', (await bundlePlayer()).code);
const browser = await launch();
try {
  const page = await newPage(browser);
  await addWorkerScript(page, withoutShading);
  await page.goto(host.put('index.html', PAGE));
  await page.evaluate(`player.playbackRate = ${Number(rate)}`);
  const tab = await page.context().newCDPSession(page);
  const system = await browser.newBrowserCDPSession();
  await tab.send('Performance.enable', { timeDomain: 'threadTicks' });

  const measure = async () => {
    const { metrics } = await tab.send('Performance.getMetrics');
    const { processInfo } = await system.send('SystemInfo.getProcessInfo');
    const metric = (name: string): number => metrics.find((entry) => entry.name === name)?.value ?? Number.NaN;
    const megabytes = (type: string): number =>
      processInfo.reduce((sum, process) => sum + (process.type === type ? residentMegabytes(process.id) : 0), 0);
    return {
      pictures: await page.evaluate<number>('pictures'),
      threadMs: 1000 * metric('ThreadTime'),
      memory: [metric('JSHeapUsedSize') / 2 ** 20, megabytes('renderer'), megabytes('GPU')],
    };
  };
  const print = (cells: (string | number)[]): void => console.log(cells.map((it) => String(it).padStart(12)).join(''));

  await sleep(WARM_UP_MS);
  console.log(`Chromium ${browser.version()}, ${await page.evaluate('player.videoWidth + "x" + player.videoHeight')}`);
  print(['minute', 'pictures', 'ms/picture', 'heap MB', 'page MB', 'GPU MB', 'load']);
  const first = await measure();
  let before = first;
  for (let row = 1; row <= ROWS; row++) {
    await sleep((60_000 * Number(minutes)) / ROWS);
    const now = await measure();
    const pictures = now.pictures - before.pictures;
    if (pictures === 0) {
      throw new Error(`The player stopped drawing. ${await page.evaluate('player.status.message')}`);
    }
    const figures = [(now.threadMs - before.threadMs) / pictures, ...now.memory, loadavg()[0]];
    print([((row * Number(minutes)) / ROWS).toFixed(1), pictures, ...figures.map((figure) => figure.toFixed(2))]);
    before = now;
  }
  const mean = (before.threadMs - first.threadMs) / (before.pictures - first.pictures);
  console.log(`The page's thread took ${mean.toFixed(2)} ms for each picture.`);
} finally {
  await browser.close();
  host.stop();
}
