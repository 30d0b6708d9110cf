/** The files of an export and their usual names. The window shows these too, so nothing here needs Node. */
import { mapPair, type Pair } from '../../base/pair';

export const EXPORT_KINDS = ['step', 'stepBefore', 'html', 'json', 'csv', 'gmsh', 'freecad'] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

/** Printing a PDF takes a browser, so only the workbench offers it. */
export const WORKBENCH_KINDS = ['step', 'stepBefore', 'html', 'pdf', 'json', 'csv', 'freecad', 'gmsh'] as const;
export type WorkbenchKind = (typeof WORKBENCH_KINDS)[number];

export interface ExportOptions {
  /** Appends the attachments that the after model lacks. */
  carry?: boolean;
  /** Writes names without blanks or remarks. */
  plainIds?: boolean;
}

/** Bytes. Two stems in one name stay under the 255 of a file system. */
const STEM_LENGTH = 110;

function stemOf(fileName: string): string {
  const stem = fileName.replace(/\.(gz|zip)$/i, '').replace(/\.[^. ]*$/, '');
  // A model made in the workbench may have any name.
  const safe = stem.replace(/[<>:"/\\|?*\p{Cc}]/gu, '_').replace(/^\.+/, '');
  const { read } = new TextEncoder().encodeInto(safe, new Uint8Array(STEM_LENGTH));
  return safe.slice(0, read) || 'model';
}

export function exportFileNames(inputs: Pair<string>): Record<WorkbenchKind, string> {
  const stems = mapPair((side) => stemOf(inputs[side]));
  const alike = stems.before.toLowerCase() === stems.after.toLowerCase();
  const models = mapPair((side) => `${stems[side]}${alike ? `-${side}` : ''}-ids.step`);
  const both = alike ? stems.after : `${stems.before}-to-${stems.after}`;
  return {
    step: models.after,
    stepBefore: models.before,
    html: `${both}-report.html`,
    pdf: `${both}-report.pdf`,
    json: `${both}-matches.json`,
    csv: `${both}-matches.csv`,
    freecad: 'Namesake.FCMacro',
    // The user's own script names this file, and stays the same from revision to revision.
    gmsh: 'namesake-sets.geo',
  };
}
