/**
 * What the workbench would otherwise do in its main process, where it would freeze the window. Large values cross as
 * packed bytes: copying an object graph blocks the receiving thread, and the window and the session need those bytes.
 */
import { InputError, messageOf } from '../../base/errors';
import { mapPair, type Pair } from '../../base/pair';
import type { ReportProgress } from '../../base/progress';
import { compareBreps } from '../../compare/compare';
import type { MatchOptions } from '../../compare/matching/types';
import { pack, unpack } from '../../compare/review/packing';
import type { ModelFormat } from '../../files/types';
import type { Model } from '../../model/brep/model';
import type { Brep } from '../../model/brep/types';
import { loadModel } from '../../read/load';
import { readSource } from '../../read/source';
import type { JobTable } from '../protocol';

export interface PackedModel extends Omit<Model, 'brep' | 'mesh'> {
  brep: Uint8Array;
  mesh: Uint8Array;
}

export const workbenchJobs = {
  /** Reads, unpacks and hashes a file, and loads it with all that a review needs. */
  async openModel(path: string, report: ReportProgress): Promise<PackedModel> {
    const model = await loadModel(await readSource(path), { mesh: true, rendition: true, partial: true }, report);
    return { ...model, brep: pack(model.brep), mesh: pack(model.mesh) };
  },

  formatOf: async (path: string): Promise<ModelFormat> => (await readSource(path)).format,

  /** Gives a packed `Matching`. */
  comparePacked({ breps, options }: { breps: Pair<Uint8Array>; options?: MatchOptions }): Uint8Array {
    return pack(
      compareBreps(
        mapPair((side) => unpack(breps[side]) as Brep),
        options,
      ),
    );
  },

  /** Gives the message for a session that is damaged, and null for a sound one. */
  async checkSession({ name, bytes }: { name: string; bytes: Uint8Array }): Promise<string | null> {
    const { decodeSession } = await import('../../output/session/format');
    try {
      await decodeSession(name, bytes);
      return null;
    } catch (error) {
      if (error instanceof InputError) return messageOf(error);
      throw error;
    }
  },
} satisfies JobTable;
