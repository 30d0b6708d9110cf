import { basename, resolve } from 'node:path';
import { readInputFile, sourceOfBytes } from '../files/input';
import { markedEncoding } from '../files/text';
import type { ModelSource } from '../files/types';
import { isZip } from '../files/zip';
import { readCompanions } from '../history/macro/companions';

/** A line break may fall inside one of these keywords, but hardly inside both. */
const DOCUMENT_KEYWORDS = ['DOCUMENT_FILE', 'DOCUMENT_TYPE', 'document_file'];
const ZIPPED_STEP = /\.(zip|stpz)$/i;

/** Spares nearly every file a second parse. */
function mayReferToFiles({ format, bytes }: ModelSource): boolean {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const isWide = markedEncoding(bytes)?.startsWith('utf-16');
  return format === 'step' && (isWide || DOCUMENT_KEYWORDS.some((keyword) => text.includes(keyword)));
}

/** Reads, unpacks and identifies a model file, with the files that it needs. Needs no kernel. */
export async function readSource(given: string): Promise<ModelSource> {
  const [name, path, content] = [basename(given), resolve(given), await readInputFile(given)];
  const mayHoldParts = isZip(content) && ZIPPED_STEP.test(name);
  const zipped = mayHoldParts && (await (await import('./multi-file')).zippedAssembly(name, content, path));
  if (zipped) return zipped;
  const source = sourceOfBytes(name, content, path);
  if (source.format === 'macro') return { ...source, companions: await readCompanions(source, readInputFile) };
  return mayReferToFiles(source) ? (await import('./multi-file')).withPartFiles(source, path) : source;
}
