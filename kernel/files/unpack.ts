import { gunzipSync } from 'node:zlib';
import { type UnzipFileInfo, unzipSync } from 'fflate';
import { InputError } from '../base/errors';
import { LIMITS, megabytes } from '../base/limits';
import { MODEL_EXTENSIONS, refuseNative } from './formats';

const tooLarge = (fileName: string): InputError =>
  new InputError(`${fileName}: the file unpacks to more than the limit of ${megabytes(LIMITS.unpackedBytes)}.`);

function gunzip(fileName: string, bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.unpackedBytes });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(fileName) : error;
  }
}

function unzip(fileName: string, bytes: Uint8Array): Uint8Array {
  refuseNative(fileName);
  const entries: UnzipFileInfo[] = [];
  unzipSync(bytes, { filter: (entry) => entries.push(entry) < 0 });
  // macOS adds a hidden twin of each file.
  const files = entries.filter(({ name }) => !/\/$|(^|\/)(\.|__MACOSX\/)/.test(name));
  const models = files.filter(({ name }) =>
    MODEL_EXTENSIONS.some((ending) => name.toLowerCase().endsWith(`.${ending}`)),
  );
  const [chosen, another] = files.length === 1 ? files : models;
  if (!chosen) throw new InputError(`${fileName}: the archive holds no STEP, IGES or BREP file.`);
  if (another) throw new InputError(`${fileName}: the archive holds ${models.length} models. Unpack it and open one.`);
  if (chosen.originalSize > LIMITS.unpackedBytes) throw tooLarge(fileName);
  return unzipSync(bytes, { filter: ({ name }) => name === chosen.name })[chosen.name];
}

/** The content of a gzip or zip file; any other file as it is. */
export function unpack(fileName: string, bytes: Uint8Array): Uint8Array {
  try {
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) return gunzip(fileName, bytes);
    if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8) return unzip(fileName, bytes);
    return bytes;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${fileName}: the compressed file is cut short or damaged.`);
  }
}
