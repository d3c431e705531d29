/** Little-endian fields, to be joined with `Buffer.concat`. */

export const u8 = (...values: number[]) => Buffer.from(values);
export const u16 = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
export const u32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
export const u64 = (...values: number[]) => Buffer.from(BigUint64Array.from(values, BigInt).buffer);
export const f32 = (values: ArrayLike<number>) => Buffer.from(Float32Array.from(values).buffer);
export const f64 = (values: ArrayLike<number>) => Buffer.from(Float64Array.from(values).buffer);
