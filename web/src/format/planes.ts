export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Geometry extends Size {
  /** True in 4:2:0, and false in 4:4:4. */
  readonly subsampled: boolean;
}

/** A decoded picture: Y', Cb and Cr, packed as the bytes that a fingerprint covers (SPEC.md section 3). */
export interface Planes extends Geometry {
  readonly depth: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export function chromaSize({ width, height, subsampled }: Geometry): Size {
  return subsampled ? { width: (width + 1) >> 1, height: (height + 1) >> 1 } : { width, height };
}

/** In all three planes. */
export function sampleCount(geometry: Geometry): number {
  const chroma = chromaSize(geometry);
  return geometry.width * geometry.height + 2 * chroma.width * chroma.height;
}

export function sameGeometry(a: Geometry, b: Geometry): boolean {
  return a.width === b.width && a.height === b.height && a.subsampled === b.subsampled;
}
