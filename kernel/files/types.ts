export type ModelFormat = 'step' | 'iges' | 'brep' | 'macro' | 'freecad';

/** An input as it was read, so that nothing depends on the file staying where it is. */
export interface ModelSource {
  /** The file name, without folders. */
  name: string;
  /** Where it was read from; null for a model made in the workbench. */
  path: string | null;
  format: ModelFormat;
  /** Unpacked, otherwise untouched. */
  bytes: Uint8Array;
  /** Of the file as it was on disk, in hex. */
  sha256: string;
  /** The files that a macro imports, by the path it gives them. */
  companions: Record<string, Uint8Array>;
  /** The body of a FreeCAD document that the user chose, by its label or internal name. */
  body?: string;
}
