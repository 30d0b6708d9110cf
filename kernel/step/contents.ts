import { distinct, groupBy } from '../base/collections';
import { InputError } from '../base/errors';
import { readStructure } from './describe/structure';
import { type ExternalPart, externalParts, modelDocuments } from './external';
import type { StepFile } from './file';

/** How many missing files a message names. */
const NAMED_FILES = 10;

export const faceRecordsOf = (file: StepFile): number[] =>
  file.idsOf('ADVANCED_FACE', '(ADVANCED_FACE', 'FACE_SURFACE');

/** The products that have neither bodies nor components here, and name a file that has. */
export function partsElsewhere(file: StepFile): ExternalPart[] {
  const parts = externalParts(file);
  if (parts.length === 0) return [];
  const { bodies, tree } = readStructure(file);
  const holders = [...bodies.flatMap(({ occurrences }) => occurrences), ...tree.map(({ parent }) => parent)];
  const filled = new Set(holders.map((index) => tree[index]?.product));
  const placed = new Set(tree.map(({ product }) => product));
  return parts.filter(({ definition }) => placed.has(definition) && !filled.has(definition));
}

/** The names of the part files that an assembly lacks. Those that were found have become part of its text. */
export function missingFiles(file: StepFile): string[] {
  const parts = groupBy(partsElsewhere(file), ({ definition }) => definition);
  return distinct([...parts.values()].map(([{ paths }]) => paths[0].replace(/^.*[\\/]/, ''))).sort();
}

/** The missing files as a short list in words; empty if there are none. */
export function referencedFiles(file: StepFile): string {
  const names = missingFiles(file);
  const rest = names.length - NAMED_FILES;
  return names.slice(0, NAMED_FILES).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Says what a file without faces holds instead. */
export function noFacesError(file: StepFile): InputError {
  const holds = (pattern: RegExp): boolean => file.types.some((type) => pattern.test(type));
  const others = referencedFiles(file) || modelDocuments(file).slice(0, NAMED_FILES).join(', ');
  let cause = 'holds no faces. Export it with solids or surfaces';
  if (holds(/^TESSELLATED_(SOLID|SHELL)$|TRIANGULATED_FACE$/) || (!others && holds(/TRIANGULATED/)))
    cause = 'holds only tessellated geometry (triangles), with no faces to match. Export it with exact B-rep geometry';
  else if (others)
    cause = `holds no geometry; it only refers to other files (${others}). Put them beside it as STEP files, or export the assembly as one file`;
  else if (holds(/WIREFRAME|CURVE_SET$/)) cause = 'holds only curves and points. Export it with solids or surfaces';
  return new InputError(`${file.name}: the file ${cause}.`);
}
