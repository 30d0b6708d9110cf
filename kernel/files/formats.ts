import { extname } from 'node:path';
import { InputError } from '../base/errors';
import { bytesAsText, decodeText, markedEncoding } from './text';
import type { ModelFormat } from './types';
import { isZip, openZip } from './zip';

/** Bytes. Room for the comments that some exporters put before the first keyword. */
const HEAD_BYTES = 65_536;

const EXTENSIONS: Record<ModelFormat, string[]> = {
  step: ['step', 'stp', 'p21', 'stpz'],
  iges: ['iges', 'igs'],
  brep: ['brep', 'brp'],
  macro: ['xml'],
  freecad: ['fcstd'],
};

/** In lower case, without the dot. */
export const MODEL_EXTENSIONS: string[] = Object.values(EXTENSIONS).flat();

/** The entry of a FreeCAD document that lists its objects. */
export const FREECAD_INDEX = 'Document.xml';

/** A FreeCAD document is a zip archive that is read as it is, whatever its name: backups end in `.FCBak`. */
export const isFreecadDocument = (fileName: string, bytes: Uint8Array): boolean =>
  isZip(bytes) && openZip(fileName, bytes).has(FREECAD_INDEX);

const SIGNATURES: [ModelFormat, RegExp][] = [
  ['step', /^\s*(?:\/\*(?:[^*]|\*(?!\/))*\*\/\s*)*ISO-10303-21\s*;/i],
  ['brep', /^\s*(?:DBRep_DrawableShape\s+)?(?:Open )?CASCADE Topology V/],
  ['macro', /^\s*<[?!A-Za-z]/],
  ['iges', /^\s*?.{72}S[ 0]{6}1/],
];

const NATIVE: [extensions: RegExp, what: string][] = [
  [/\.sld(prt|asm|drw)$/i, 'a SolidWorks file'],
  [/\.(catpart|catproduct|cgr|model|3dxml)$/i, 'a CATIA file'],
  [/\.(prt|asm)(\.\d+)?$/i, 'an NX, Creo or Solid Edge file'],
  [/\.(x_t|x_b|xmt_txt|xmt_bin)$/i, 'a Parasolid file'],
  [/\.(sat|sab)$/i, 'an ACIS file'],
  [/\.(ipt|iam)$/i, 'an Inventor file'],
  [/\.(par|psm)$/i, 'a Solid Edge file'],
  [/\.(f3d|f3z)$/i, 'a Fusion file'],
  [/\.3dm$/i, 'a Rhino file'],
  [/\.(dwg|dxf)$/i, 'an AutoCAD file'],
  [/\.jt$/i, 'a JT file'],
  [/\.ifc$/i, 'an IFC building model'],
  [/\.(stpx|stpxz)$/i, 'a STEP XML file, which holds product structure and no geometry'],
  [/\.stl$/i, 'an STL mesh, which has triangles and no faces to match'],
  [/\.(obj|3mf|ply|gltf|glb|wrl)$/i, 'a mesh, which has triangles and no faces to match'],
];

const NATIVE_SIGNATURES: [signature: RegExp, example: string][] = [
  [/^\s*solid\b[\s\S]*?\bfacet\s+normal/i, '.stl'],
  [/^\*\*ABCDEFGHIJKLMNOPQRSTUVWXYZ/, '.x_t'],
  [/^V5_CFV2/, '.catpart'],
  [/^(#UGC:|SPLMSSTR)/, '.prt'],
];

/** A binary STL is an 80-byte header, a count, and 50 bytes for each triangle. */
function isBinaryStl(bytes: Uint8Array): boolean {
  return (
    bytes.length > 84 && 84 + 50 * new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true) === bytes.length
  );
}

/** Refuses a file whose name says that it is in a format that only its own CAD system reads. */
export function refuseNative(fileName: string, lookalike = fileName): void {
  const what = NATIVE.find(([extensions]) => extensions.test(lookalike))?.[1];
  if (what) throw new InputError(`${fileName}: this is ${what}. Export the model from your CAD system as STEP.`);
}

/** Goes by the content, so a wrong or missing extension does no harm. */
export function detectFormat(fileName: string, bytes: Uint8Array): ModelFormat {
  if (isFreecadDocument(fileName, bytes)) return 'freecad';
  const start = bytes.subarray(0, HEAD_BYTES);
  const head = markedEncoding(start) ? decodeText(start) : bytesAsText(start);
  if (bytes.length <= HEAD_BYTES && head.trim() === '') throw new InputError(`${fileName}: the file is empty.`);
  if (/^\s*<(!doctype html|html)/i.test(head))
    throw new InputError(`${fileName}: this is a web page, not a model. Download the file itself.`);
  if (head.startsWith('version https://git-lfs'))
    throw new InputError(`${fileName}: this is a Git LFS pointer, not the model. Run "git lfs pull".`);
  if (/FILE_SCHEMA\s*\(\s*\(\s*'IFC/i.test(head)) refuseNative(fileName, '.ifc');
  const format = SIGNATURES.find(
    ([, signature]) => signature.test(head) || signature.test(head.replace(/[\r\n]/g, '')),
  )?.[0];
  if (format && format !== 'macro') return format;
  refuseNative(fileName);
  if (format) return format;
  refuseNative(fileName, isBinaryStl(bytes) ? '.stl' : NATIVE_SIGNATURES.find(([mark]) => mark.test(head))?.[1]);
  const extension = extname(fileName).slice(1).toLowerCase();
  if (extension === 'namesake') throw new InputError(`${fileName}: this is a saved session, not a model.`);
  if (EXTENSIONS.freecad.includes(extension))
    throw new InputError(`${fileName}: this is not a FreeCAD document, or its start is damaged.`);
  throw new InputError(
    EXTENSIONS.step.includes(extension)
      ? `${fileName}: this is not a STEP file; it does not start with "ISO-10303-21;".`
      : `${fileName}: this is not a STEP, IGES, BREP or macro file.`,
  );
}
