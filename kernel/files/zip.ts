/** Reads the entries of a zip archive. The libraries at hand check no CRC, so a flipped bit would pass as an edit. */
import * as zlib from 'node:zlib';
import { InputError } from '../base/errors';
import { LIMITS, megabytes } from '../base/limits';
import { decodeText } from './text';

export interface ZipEntry {
  /** With forward slashes. */
  name: string;
  /** Bytes, once unpacked. */
  size: number;
  /** Throws an `InputError` unless the content has the size and the checksum that the archive states. */
  read(): Uint8Array;
}

/** An entry as the central directory lists it. */
interface Listing {
  name: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  headerOffset: number;
}

const SIGNATURES = { header: 0x04034b50, listing: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const FIXED_BYTES = { header: 30, listing: 46, end: 22, zip64Locator: 20 };
const MAX_COMMENT_BYTES = 0xffff;
const METHODS = { stored: 0, deflated: 8 };
const ZIP64_EXTRA = 1;
/** In a 32-bit field, this says that the value stands in the zip64 extra field. */
const SEE_ZIP64 = 0xffffffff;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** Zlib's own is exposed only from Node 20.15, and older Electrons have less. */
export function portableCrc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

const crc32: (bytes: Uint8Array) => number = zlib.crc32 ?? portableCrc32;

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;

export const damagedArchive = (fileName: string, detail = ''): InputError =>
  new InputError(`${fileName}: the compressed file is cut short or damaged${detail && ` (${detail})`}.`);

export const unpacksTooLarge = (fileName: string): InputError =>
  new InputError(`${fileName}: the file unpacks to more than the limit of ${megabytes(LIMITS.unpackedBytes)}.`);

const uint64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

function findDirectory(zip: Buffer): { start: number; count: number } {
  const last = zip.length - FIXED_BYTES.end;
  for (let end = last; end >= Math.max(0, last - MAX_COMMENT_BYTES); end--) {
    if (zip.readUInt32LE(end) !== SIGNATURES.end) continue;
    const locator = end - FIXED_BYTES.zip64Locator;
    if (locator < 0 || zip.readUInt32LE(locator) !== SIGNATURES.zip64Locator)
      return { start: zip.readUInt32LE(end + 16), count: zip.readUInt16LE(end + 10) };
    const end64 = uint64(zip, locator + 8);
    return { start: uint64(zip, end64 + 48), count: uint64(zip, end64 + 32) };
  }
  throw new RangeError('The archive has no directory.');
}

/** The zip64 extra field holds, in this order, those of the values that did not fit their own fields. */
function widened(values: number[], extra: Buffer): number[] {
  if (!values.includes(SEE_ZIP64)) return values;
  let field = 0;
  while (extra.readUInt16LE(field) !== ZIP64_EXTRA) field += 4 + extra.readUInt16LE(field + 2);
  let taken = 0;
  return values.map((value) => (value === SEE_ZIP64 ? uint64(extra, field + 4 + 8 * taken++) : value));
}

function readDirectory(zip: Buffer): Listing[] {
  const { start, count } = findDirectory(zip);
  const listings: Listing[] = [];
  for (let at = start; listings.length < count; ) {
    if (zip.readUInt32LE(at) !== SIGNATURES.listing) throw new RangeError('The directory breaks off.');
    const nameEnd = at + FIXED_BYTES.listing + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const narrow = [24, 20, 42].map((field) => zip.readUInt32LE(at + field));
    const [size, packedSize, headerOffset] = widened(narrow, zip.subarray(nameEnd, extraEnd));
    listings.push({
      // Windows PowerShell writes backslashes, and Explorer the machine's own code page.
      name: decodeText(zip.subarray(at + FIXED_BYTES.listing, nameEnd)).replaceAll('\\', '/'),
      encrypted: (zip.readUInt16LE(at + 8) & 1) === 1,
      method: zip.readUInt16LE(at + 10),
      checksum: zip.readUInt32LE(at + 16),
      size,
      packedSize,
      headerOffset,
    });
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  return listings;
}

function contentOf(zip: Buffer, { headerOffset, packedSize, size, method }: Listing): Uint8Array {
  if (zip.readUInt32LE(headerOffset) !== SIGNATURES.header) throw new RangeError('The entry has no header.');
  const variable = zip.readUInt16LE(headerOffset + 26) + zip.readUInt16LE(headerOffset + 28);
  const start = headerOffset + FIXED_BYTES.header + variable;
  const packed = zip.subarray(start, start + packedSize);
  // A view would take the whole archive along to every thread that it is sent to.
  if (method === METHODS.stored || packedSize === 0) return new Uint8Array(packed);
  const room = Math.max(size + 1, zlib.constants.Z_MIN_CHUNK);
  return zlib.inflateRawSync(packed, { maxOutputLength: room, chunkSize: room });
}

function readEntry(fileName: string, zip: Buffer, listing: Listing): Uint8Array {
  if (listing.size > LIMITS.unpackedBytes) throw unpacksTooLarge(fileName);
  if (listing.encrypted)
    throw new InputError(`${fileName}: the archive is protected by a password. Unpack it and open what it holds.`);
  if (!Object.values(METHODS).includes(listing.method))
    throw new InputError(
      `${fileName}: the archive is packed by a method other than Deflate. Unpack it and open what it holds.`,
    );
  let content: Uint8Array;
  try {
    content = contentOf(zip, listing);
  } catch {
    throw damagedArchive(fileName, `${listing.name} cannot be unpacked`);
  }
  if (content.length !== listing.size || crc32(content) !== listing.checksum)
    throw damagedArchive(fileName, `the checksum of ${listing.name} does not agree`);
  return content;
}

/** The files of an archive by name, without its folders. Nothing is unpacked until it is read. */
export function openZip(fileName: string, bytes: Uint8Array): Map<string, ZipEntry> {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let listings: Listing[];
  try {
    listings = readDirectory(zip);
  } catch {
    throw damagedArchive(fileName);
  }
  return new Map(
    listings
      .filter(({ name }) => !name.endsWith('/'))
      .map((listing) => [
        listing.name,
        { name: listing.name, size: listing.size, read: () => readEntry(fileName, zip, listing) },
      ]),
  );
}
