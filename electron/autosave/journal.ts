/**
 * An append-only file of records, each behind its length and checksum. A record is there whole or not at all: one that
 * a crash or a full disk tore is ignored, and the next append writes over it.
 */
import { createHash } from 'node:crypto';
import { closeSync, constants, fdatasync, openSync, writeSync } from 'node:fs';

const LENGTH_BYTES = 4;
const CHECKSUM_BYTES = 8;
const HEAD_BYTES = LENGTH_BYTES + CHECKSUM_BYTES;

const checksumOf = (record: Uint8Array): Buffer =>
  createHash('sha1').update(record).digest().subarray(0, CHECKSUM_BYTES);

function framed(record: Uint8Array): Buffer {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(record.length);
  return Buffer.concat([length, checksumOf(record), record]);
}

/** Writes the record at `end`, and returns the new end. On return it survives the process, and soon a power cut. */
export function appendRecord(path: string, end: number, record: Uint8Array): number {
  const frame = framed(record);
  const file = openSync(path, constants.O_WRONLY | (end === 0 ? constants.O_CREAT : 0));
  try {
    for (let done = 0; done < frame.length; ) done += writeSync(file, frame, done, frame.length - done, end + done);
  } catch (error) {
    closeSync(file);
    throw error;
  }
  fdatasync(file, () => closeSync(file));
  return end + frame.length;
}

/** The whole records, up to the first that is not. */
export function recordsOf(journal: Buffer): Buffer[] {
  const records: Buffer[] = [];
  for (let start = 0; start + HEAD_BYTES <= journal.length; ) {
    const end = start + HEAD_BYTES + journal.readUInt32LE(start);
    const record = journal.subarray(start + HEAD_BYTES, end);
    if (!checksumOf(record).equals(journal.subarray(start + LENGTH_BYTES, start + HEAD_BYTES))) break;
    records.push(record);
    start = end;
  }
  return records;
}
