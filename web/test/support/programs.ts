import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

function onPath(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

export const CHROMIUM = process.env.CHROMIUM || onPath('chromium');

/** The options of a suite that needs Chromium and ffmpeg. Without them it is skipped, but in CI it fails. */
export function needsPrograms(): { skip: string | false } {
  const missing = [
    ...(CHROMIUM && existsSync(CHROMIUM) ? [] : ['chromium (on PATH, or named in CHROMIUM)']),
    ...(onPath('ffmpeg') ? [] : ['ffmpeg']),
  ];
  const skip = missing.length > 0 && `These tests need ${missing.join(' and ')}.`;
  if (skip && process.env.CI === 'true') {
    throw new Error(skip);
  }
  return { skip };
}

/** Runs ffmpeg, and gives what it writes to a file of that name. */
export function ffmpeg(args: readonly string[], output: string): Buffer {
  const folder = mkdtempSync(join(tmpdir(), 'duolux-'));
  try {
    execFileSync('ffmpeg', ['-v', 'error', '-nostdin', ...args, join(folder, output)]);
    return readFileSync(join(folder, output));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
