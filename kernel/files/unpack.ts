import { gunzipSync } from 'node:zlib';
import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { isFreecadDocument, MODEL_EXTENSIONS, refuseNative } from './formats';
import { damagedArchive, isZip, openZip, unpacksTooLarge, type ZipEntry } from './zip';

/** Zlib checks the CRC and the length that end a gzip stream. */
function gunzip(fileName: string, bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.unpackedBytes });
  } catch (error) {
    const tooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    throw tooLarge ? unpacksTooLarge(fileName) : damagedArchive(fileName);
  }
}

/** The files that someone put into an archive. macOS adds a hidden twin of each. */
export function visibleEntries(archive: ReadonlyMap<string, ZipEntry>): ZipEntry[] {
  return [...archive.values()].filter(({ name }) => !/(^|\/)(\.[^./]|__MACOSX\/)/.test(name));
}

function onlyModelIn(fileName: string, bytes: Uint8Array): Uint8Array {
  refuseNative(fileName);
  const files = visibleEntries(openZip(fileName, bytes));
  const models = files.filter(({ name }) =>
    MODEL_EXTENSIONS.some((ending) => name.toLowerCase().endsWith(`.${ending}`)),
  );
  const [chosen, another] = files.length === 1 ? files : models;
  if (!chosen) throw new InputError(`${fileName}: the archive holds no STEP, IGES or BREP file.`);
  if (another) throw new InputError(`${fileName}: the archive holds ${models.length} models. Unpack it and open one.`);
  return chosen.read();
}

/** The content of a gzip or zip file, with its checksum verified; a FreeCAD document or any other file as it is. */
export function unpack(fileName: string, bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return gunzip(fileName, bytes);
  return isZip(bytes) && !isFreecadDocument(fileName, bytes) ? onlyModelIn(fileName, bytes) : bytes;
}
