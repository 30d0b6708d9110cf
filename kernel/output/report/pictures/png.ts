/** On the report's pictures, Node's own zlib makes this several times faster than an encoder in JavaScript. */
import { deflateSync, gzipSync } from 'node:zlib';
import type { Picture } from './paint';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** 8 bits a channel, RGB, deflate, standard filters, not interlaced. */
const TRUE_COLOUR = [8, 2, 0, 0, 0];

function bigEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** Node 18 has no `zlib.crc32`, but every gzip stream ends with that checksum and the length. */
function crc32(bytes: Buffer): number {
  const packed = gzipSync(bytes, { level: 0 });
  return packed.readUInt32LE(packed.length - 8);
}

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

export function encodePng({ width, height, pixels }: Picture): Buffer {
  // Each row starts with a zero for "no filter": flat colours pack best as they are.
  const rows = new Uint8Array(height * (1 + 3 * width));
  for (let y = 0; y < height; y++)
    rows.set(pixels.subarray(3 * width * y, 3 * width * (y + 1)), y * (1 + 3 * width) + 1);
  return Buffer.concat([
    Buffer.from(SIGNATURE),
    chunk('IHDR', Buffer.concat([bigEndian(width), bigEndian(height), Buffer.from(TRUE_COLOUR)])),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', new Uint8Array()),
  ]);
}
