/** A WGSL function `NAMEAt(plane, at)` that reads a sample from an uploaded picture of the base's depth. */
export function packedReader(name: string): string {
  return /* wgsl */ `
fn ${name}At(plane: i32, at: vec2i) -> i32 {
  let index = u32(indexOf(plane, at));
  if (shape.depth == 8) {
    return i32((${name}[index >> 2] >> (8 * (index & 3))) & 0xff);
  }
  return i32((${name}[index >> 1] >> (16 * (index & 1))) & 0xffff);
}

fn ${name}Ten(plane: i32, at: vec2i) -> i32 {
  return (${name}At(plane, at) << 2) >> (shape.depth - 8);
}
`;
}
