import { z } from 'zod';
import { SIDES } from '../../../kernel/base/pair';
import type { BodyListing, ImportReport } from '../../../kernel/history/freecad/types';
import type { HistoryDifferences } from '../../../kernel/history/macro/differences';
import type { Evaluation, FeatureView } from '../../../kernel/history/macro/views';
import type { Brep, Mesh } from '../../../kernel/model/brep/types';
import { type Commands, command } from '../../ipc/command';

export interface HistoryView {
  /** Another number for each macro that is opened. */
  key: number;
  name: string;
  path: string | null;
  features: FeatureView[];
  /** The index of the last feature shown; null when all are. */
  rollback: number | null;
  unsaved: boolean;
  /** Whether it was brought back from an earlier run that did not save it. */
  recovered: boolean;
  undo: string | null;
  redo: string | null;
  /** For a FreeCAD document that was opened by itself. */
  imported: ImportReport | null;
  /** From the review's before model if that has a history, else from the macro as it was opened; null before any edit. */
  differences: (HistoryDifferences & { against: string }) | null;
}

export interface BodyChoice {
  /** Of the FreeCAD document. */
  name: string;
  bodies: BodyListing[];
}

export interface HistoryScene extends Omit<Evaluation, 'model' | 'pins'> {
  key: number;
  model: { brep: Brep; mesh: Mesh; sha256: string } | null;
  rollback: number | null;
  /** Why the latest state could not be evaluated, in which case the rest is of an earlier one. */
  stale: string | null;
}

const feature = z.int().nonnegative();
const entity = z.string().min(1);

export const historyCommands = {
  'history.view': command(z.void()).returns<HistoryView | null>(),
  /** Replays the open macro, which is put off until the tab is shown. */
  'history.evaluate': command(z.void()).returns(),
  /** Without a path or a side of the review it asks for a file. */
  'history.open': command(z.object({ path: z.string().min(1).optional(), side: z.enum(SIDES).optional() })).returns(),
  'history.choice': command(z.void()).returns<BodyChoice | null>(),
  /** Answers the choice with a body's title; null backs out. */
  'history.choose': command(z.object({ body: z.string().nullable() })).returns(),
  'history.close': command(z.void()).returns(),
  /** `parameter` is its index in the feature's view; `axis` picks a point's coordinate. */
  'history.set': command(
    z.object({ feature, parameter: z.int().nonnegative(), axis: z.int().min(0).max(2), value: z.string() }),
  ).returns(),
  'history.suppress': command(z.object({ feature, suppressed: z.boolean() })).returns(),
  /** Writes `entities` in place of the feature's `place`th selection under `tag`. */
  'history.pick': command(
    z.object({ feature, tag: z.string(), place: z.int().nonnegative(), entities: z.array(entity) }),
  ).returns(),
  'history.rollback': command(z.object({ feature: feature.nullable() })).returns(),
  'history.undo': command(z.void()).returns(),
  'history.redo': command(z.void()).returns(),
  'history.save': command(z.object({ saveAs: z.boolean() })).returns(),
  'history.export': command(z.void()).returns(),
} satisfies Commands;

export interface HistoryEvents {
  'history.changed': HistoryView | null;
  'history.asking': BodyChoice | null;
  'history.evaluated': HistoryScene;
}
