/**
 * The envelope of a session file: a signature line, one line of JSON, and then the sections that the JSON lists, each
 * gzipped by itself. Gzip carries a checksum, so damage anywhere is found. A model is compressed once however often
 * the review is saved, and off the calling thread.
 */
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { z } from 'zod';
import { InputError } from '../../base/errors';

/** Version 2 added the review's choices, which a reader of version 1 would drop without a word. */
export const SESSION_VERSION = 2;
const SIGNATURE = 'namesake-session';

/** Bytes. One section unpacked; some twenty times what a part of 10,000 faces needs. */
const MAX_SECTION_BYTES = 2 ** 30;
/** Bytes. The two lines before the sections take a few hundred. */
const MAX_HEAD_BYTES = 2 ** 16;

/** The file is a session, but not as it was written. */
export class DamagedSessionError extends InputError {
  constructor(name: string, cause: string) {
    super(`${name}: this session file is damaged (${cause}).`);
  }
}

const contentsSchema = z.object({ sections: z.array(z.object({ name: z.string(), bytes: z.int().nonnegative() })) });

/** Zlib waits for the calling thread after each chunk, so large ones let it work while that thread is busy. */
const chunkFor = (input: Uint8Array): number => 2 ** 14 + 8 * Math.min(input.length, 2 ** 23);

const compressedForms = new WeakMap<Uint8Array, Promise<Uint8Array>>();

function compressOnce(bytes: Uint8Array): Promise<Uint8Array> {
  const compressed = compressedForms.get(bytes) ?? promisify(gzip)(bytes, { level: 1, chunkSize: chunkFor(bytes) });
  compressedForms.set(bytes, compressed);
  return compressed;
}

export async function joinSections(sections: ReadonlyMap<string, Uint8Array>): Promise<Uint8Array> {
  const bodies = await Promise.all([...sections.values()].map(compressOnce));
  const contents = [...sections.keys()].map((name, index) => ({ name, bytes: bodies[index].length }));
  const head = `${SIGNATURE} ${SESSION_VERSION}\n${JSON.stringify({ sections: contents })}\n`;
  return Buffer.concat([Buffer.from(head), ...bodies]);
}

export function startsAsSession(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, SIGNATURE.length)).toString('latin1') === SIGNATURE;
}

function readHead(name: string, bytes: Uint8Array): z.output<typeof contentsSchema> & { length: number } {
  if (bytes.length === 0) throw new DamagedSessionError(name, 'it is empty');
  if (!startsAsSession(bytes)) throw new DamagedSessionError(name, 'it does not begin as a session does');
  const [first, second = ''] = Buffer.from(bytes.subarray(0, MAX_HEAD_BYTES)).toString('latin1').split('\n', 2);
  if (first.endsWith('\r')) throw new DamagedSessionError(name, 'it was copied as text, which changed its line ends');
  const version = Number(/^\S+ (\d+)$/.exec(first)?.[1]);
  if (version > SESSION_VERSION)
    throw new InputError(`${name}: this session is of format version ${version}, which needs a newer Namesake.`);
  if (!(version >= 1)) throw new DamagedSessionError(name, 'its version cannot be read');
  try {
    return { ...contentsSchema.parse(JSON.parse(second)), length: first.length + second.length + 2 };
  } catch {
    throw new DamagedSessionError(name, 'its table of contents cannot be read');
  }
}

/** Gives a function that unpacks a section by its name. */
export function openSections(name: string, bytes: Uint8Array): (section: string) => Promise<Uint8Array> {
  const head = readHead(name, bytes);
  const bodies = new Map<string, Uint8Array>();
  let end = head.length;
  for (const section of head.sections) {
    bodies.set(section.name, bytes.subarray(end, end + section.bytes));
    end += section.bytes;
  }
  if (end > bytes.length) throw new DamagedSessionError(name, 'it is cut short');
  return async (section) => {
    const body = bodies.get(section);
    if (!body) throw new DamagedSessionError(name, `it lacks the section ${section}`);
    const options = { maxOutputLength: MAX_SECTION_BYTES, chunkSize: chunkFor(body) };
    const buffer = await promisify(gunzip)(body, options).catch(() => null);
    if (!buffer) throw new DamagedSessionError(name, 'a checksum does not agree');
    const unpacked = new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
    compressedForms.set(unpacked, Promise.resolve(body));
    return unpacked;
  };
}
