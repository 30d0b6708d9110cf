import { InputError } from '../base/errors';
import type { StepFile } from './file';

/** How many referenced files a message names. */
const NAMED_FILES = 3;
const MODEL_FILE = /\.(step|stp|stpz|p21|jt|prt|sldprt|catpart)(\.\d+)?$/i;

export const faceRecordsOf = (file: StepFile): number[] =>
  file.idsOf('ADVANCED_FACE', '(ADVANCED_FACE', 'FACE_SURFACE');

/** The other model files that an assembly points at, as a short list in words; empty if there are none. */
export function referencedFiles(file: StepFile): string {
  const records = file.recordsOf('DOCUMENT_FILE', 'APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT');
  const names = [...new Set(records.map((record) => record.text(0)).filter((name) => MODEL_FILE.test(name)))].sort();
  const rest = names.length - NAMED_FILES;
  return names.slice(0, NAMED_FILES).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Says what a file without faces holds instead. */
export function noFacesError(file: StepFile): InputError {
  const holds = (pattern: RegExp): boolean => file.types.some((type) => pattern.test(type));
  const others = referencedFiles(file);
  let cause = 'holds no faces. Export it with solids or surfaces';
  if (holds(/^TESSELLATED_(SOLID|SHELL)$|TRIANGULATED_FACE$/) || (!others && holds(/TRIANGULATED/)))
    cause = 'holds only tessellated geometry (triangles), with no faces to match. Export it with exact B-rep geometry';
  else if (others)
    cause = `holds no geometry; it only refers to other files (${others}). Open those, or export the assembly as one file`;
  else if (holds(/WIREFRAME|CURVE_SET$/)) cause = 'holds only curves and points. Export it with solids or surfaces';
  return new InputError(`${file.name}: the file ${cause}.`);
}
