export const FLOAT_BYTES = 4;

/** The tensors one after another, as little-endian float32. */
export function packFloats(tensors: { values: number[] }[]): Uint8Array<ArrayBuffer> {
  const count = tensors.reduce((sum, { values }) => sum + values.length, 0);
  const view = new DataView(new ArrayBuffer(count * FLOAT_BYTES));
  let at = 0;
  for (const { values } of tensors)
    for (const value of values) view.setFloat32(FLOAT_BYTES * at++, value, true);
  return new Uint8Array(view.buffer);
}

export function unpackFloats(bytes: ArrayBuffer): Float32Array {
  const view = new DataView(bytes);
  return new Float32Array(bytes.byteLength / FLOAT_BYTES).map((_, at) =>
    view.getFloat32(FLOAT_BYTES * at, true),
  );
}
