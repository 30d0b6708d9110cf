import type { TopoDS_Shape } from 'opencascade.js/dist/opencascade.full.js';
import { InputError } from '../base/errors';
import { faceRecordsOf } from '../step/contents';
import type { StepFile } from '../step/file';
import { tidyStep } from '../step/tidy';
import { withKernelFile } from './files';
import type { Kernel } from './kernel';
import type { Own } from './scope';

export interface StepTransfer {
  shape: TopoDS_Shape;
  /** What each record became, in its part's own coordinates. */
  results(): Map<number, TopoDS_Shape>;
}

/** The kernel's default healing, which heeds settings only once it is spelled out. */
const HEALING = {
  'exec.op': 'FixShape',
  'FixShape.Tolerance3d': '&Runtime.Tolerance',
  'FixShape.MaxTolerance3d': '&Runtime.MaxTolerance',
  'FixShape.MinTolerance3d': '1.e-7',
};
/** Healing passes whose time grows with the square of the number of loops in a face. */
const QUADRATIC_PASSES = ['FixOrientationMode', 'FixIntersectingWiresMode', 'FixSplitFaceMode'];
/** Loops in one face from which those passes cost more than all the rest, and are left out. */
const MANY_LOOPS = 100;

function setHealing(oc: Kernel, own: Own, file: StepFile): void {
  const loopCounts = faceRecordsOf(file).map((id) => file.record(id).values[1]);
  const manyLoops = loopCounts.some((loops) => Array.isArray(loops) && loops.length > MANY_LOOPS);
  const settings = own(own(new oc.ShapeProcess_Context_2('STEP', '')).ResourceManager()).get();
  for (const [key, value] of Object.entries(HEALING)) settings.SetResource_3(`FromSTEP.${key}`, value);
  for (const pass of QUADRATIC_PASSES) settings.SetResource_3(`FromSTEP.FixShape.${pass}`, manyLoops ? '0' : '-1');
}

export function transferStep(oc: Kernel, own: Own, file: StepFile): StepTransfer {
  const reader = own(new oc.STEPControl_Reader_1());
  setHealing(oc, own, file);
  if (withKernelFile(oc, tidyStep(file), (path) => reader.ReadFile(path)) !== oc.IFSelect_ReturnStatus.IFSelect_RetDone)
    throw new InputError(`${file.name}: the geometry kernel cannot read this STEP file.`);
  reader.TransferRoots(own(new oc.Message_ProgressRange_1()));
  const results = (): Map<number, TopoDS_Shape> => {
    const process = own(own(own(reader.WS()).get().TransferReader()).get().TransientProcess()).get();
    const model = own(reader.StepModel()).get();
    const found = new Map<number, TopoDS_Shape>();
    // Asking for each shape's record would search this whole map each time.
    for (let i = 1, count = process.NbMapped(); i <= count; i++) {
      const binder = own(process.MapItem(i)).get();
      if (binder instanceof oc.TransferBRep_ShapeBinder && binder.HasResult())
        found.set(model.IdentLabel(own(process.Mapped(i))), own(binder.Result()));
    }
    return found;
  };
  return { shape: own(reader.OneShape()), results };
}
