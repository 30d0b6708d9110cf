/**
 * Plain data as MessagePack bytes, for session files and for the way to the window, where the context bridge would
 * copy a large object graph property by property. Stored files hold these extension numbers, so they never change.
 */
import { Decoder, Encoder, ExtensionCodec } from '@msgpack/msgpack';

const extensionCodec = new ExtensionCodec();

[Float32Array, Float64Array, Uint32Array, Int32Array, Uint16Array].forEach((Kind, type) => {
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof Kind ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // The copy starts on a boundary that suits any element size.
    decode: (bytes) => new Kind(new Uint8Array(bytes).buffer),
  });
});
extensionCodec.register({
  type: 16,
  encode: (value) => (value instanceof Map ? pack([...value]) : null),
  decode: (bytes) => new Map(unpack(bytes) as [unknown, unknown][]),
});
extensionCodec.register({
  type: 17,
  encode: (value) => (value instanceof Set ? pack([...value]) : null),
  decode: (bytes) => new Set(unpack(bytes) as unknown[]),
});

class Embedded {
  constructor(readonly bytes: Uint8Array) {}
}
extensionCodec.register({
  type: 18,
  encode: (value) => (value instanceof Embedded ? value.bytes : null),
  decode: unpack,
});

/** Takes JSON values, any number, typed arrays, maps and sets. Undefined properties are left out. */
export function pack(value: unknown): Uint8Array {
  return new Encoder({ extensionCodec, ignoreUndefined: true }).encode(value);
}

export function unpack(bytes: Uint8Array): unknown {
  return new Decoder({ extensionCodec }).decode(bytes);
}

const packedForms = new WeakMap<object, Uint8Array>();

/** For large values that never change, such as a B-rep, which goes to the window, to a worker and to disk. */
export function packOnce(value: object): Uint8Array {
  const bytes = packedForms.get(value) ?? pack(value);
  packedForms.set(value, bytes);
  return bytes;
}

/** Unpacks an object and remembers its bytes for `packOnce`. */
export function unpackAndKeep(bytes: Uint8Array): unknown {
  const value = unpack(bytes);
  if (typeof value === 'object' && value !== null) packedForms.set(value, bytes);
  return value;
}

/** Bytes. Some 10 ms of unpacking. */
const SLICE_BYTES = 2 ** 19;

/** As `unpackAndKeep`, but it awaits `pause` between slices, so that the thread can answer others meanwhile. */
export async function unpackInSlices(bytes: Uint8Array, pause: () => Promise<unknown>): Promise<unknown> {
  async function* slices(): AsyncGenerator<Uint8Array> {
    for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
      await pause();
      yield bytes.subarray(start, start + SLICE_BYTES);
    }
  }
  const value = await new Decoder({ extensionCodec }).decodeAsync(slices());
  if (typeof value === 'object' && value !== null) packedForms.set(value, bytes);
  return value;
}

/** Stands for `value` inside something that is about to be packed, and nowhere else. */
export function prepacked<Value extends object>(value: Value): Value {
  return new Embedded(packOnce(value)) as unknown as Value;
}
