import { check } from './fault.js';

export const MOST_DEBAND_LEVELS = 6;

export interface Debanding {
  readonly levels: number;
  readonly threshold: number;
}

const OFF: Debanding = { levels: 0, threshold: 0 };
export const NO_DEBANDING: readonly Debanding[] = [OFF, OFF, OFF];

/** SPEC.md 5.11. */
export function readDebanding(body: Uint8Array): readonly Debanding[] {
  check(body.length === 6, 'debanding');
  return [0, 2, 4].map((at) => {
    check(body[at] <= MOST_DEBAND_LEVELS, 'debanding');
    return { levels: body[at], threshold: body[at + 1] };
  });
}
