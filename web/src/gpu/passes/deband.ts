import { type Debanding, MOST_DEBAND_LEVELS } from '../../format/debanding.js';
import type { State } from '../../format/payload.js';
import type { Pass } from '../pass.js';

const MOST_SMOOTHING = 3;
const NEVER_PASSED = 16382;

/** SPEC.md 6.1: debands the restored planes. */
export const debanding = steps('restored', MOST_DEBAND_LEVELS, (state) => state.debanding);

/** SPEC.md 6.2: blurs the luma gains and offsets. */
export const smoothing = steps('terms', MOST_SMOOTHING, ({ colourTable }) =>
  [0, colourTable.smoothing, colourTable.smoothing].map((levels) => ({ levels, threshold: NEVER_PASSED })),
);

/** Each level goes down into a spare buffer, and then across and back into `buffer`. */
function steps(buffer: string, mostLevels: number, planesOf: (state: State) => readonly Debanding[]): Pass[] {
  const settings = `${buffer}Debanding`;
  const step = (level: number, from: string, to: string, direction: string): Pass => ({
    name: `${buffer} level ${level} to ${to}`,
    over: 'all',
    reads: { [from]: 'array<i32>', [settings]: 'array<Debanding>' },
    writes: { [to]: 'all' },
    uploads: ({ state }) => {
      const planes = planesOf(state);
      if (planes.every(({ levels }) => levels <= level)) {
        return undefined;
      }
      const first = level === 0 && from === buffer;
      return first
        ? { [settings]: Int32Array.from(planes.flatMap(({ levels, threshold }) => [levels, threshold])) }
        : {};
    },
    wgsl: /* wgsl */ `
struct Debanding { levels: i32, threshold: i32 }

fn run(plane: i32, at: vec2i) {
  if (${settings}[plane].levels <= ${level}) {
    return;
  }
  let reach = ${1 << level} * vec2i(${direction});
  var c = ${from}[indexOf(plane, at)];
  if (all(at >= reach) && all(at + reach < planeSize(plane))) {
    let a = ${from}[indexOf(plane, at - reach)];
    let b = ${from}[indexOf(plane, at + reach)];
    let bend = a + b - 2 * c;
    if (max(abs(bend), abs(b - a) >> 3) <= ${settings}[plane].threshold) {
      c += (bend + select(2, 1, bend < 0)) >> 2;
    }
  }
  ${to}[indexOf(plane, at)] = c;
}
`,
  });
  return Array.from({ length: mostLevels }, (_, level) => [
    step(level, buffer, 'spare', '0, 1'),
    step(level, 'spare', buffer, '1, 0'),
  ]).flat();
}
