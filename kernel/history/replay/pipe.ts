/** A sweep along a path with a spline or an ellipse in it, whose walls the kernel approximates. */
import type { Frame } from '../macro/frame';
import { type Chain, type Region, reversedChain } from '../macro/loops';
import { FeatureError } from '../macro/types';
import { basicName, END_CAP, START_CAP } from '../naming/grammar';
import { follow, numbering, type Shape } from '../solids/shapes';
import { combined } from './combine';
import { takeShapes } from './geometry';
import { outlineOf } from './profile';
import type { FeatureContext, LabelledSolid, Sketch } from './state';

export interface Path {
  sketch: string;
  frame: Frame;
  chain: Chain;
}

function tubeOf(context: FeatureContext, sketch: Sketch, loop: Chain, path: Path): LabelledSolid {
  const { oc, own, feature } = context;
  const [spine, section] = [outlineOf(context, path.frame, path.chain), outlineOf(context, sketch.frame, loop)];
  const maker = own(new oc.BRepOffsetAPI_MakePipeShell(spine.wire));
  maker.Add_1(section.wire, false, false);
  maker.Build(own(new oc.Message_ProgressRange_1()));
  if (!maker.IsDone() || !maker.MakeSolid()) throw new FeatureError('its profile cannot follow the path');
  const numberOf = numbering(context);
  const madeFrom = (edge: Shape): Shape[] => takeShapes(context, maker.Generated(edge));
  const along = new Map(
    spine.edges.flatMap(({ edge, curve }) => madeFrom(edge).map((face) => [numberOf(face), curve])),
  );
  const walls = section.edges.flatMap(({ edge, curve }) =>
    madeFrom(edge).map((face) => ({
      face,
      origins: [basicName('Sweep', feature.name, sketch.name, curve, path.sketch, along.get(numberOf(face)) ?? '0')],
    })),
  );
  const caps = [
    { face: own(maker.FirstShape()), origins: [basicName('Sweep', feature.name, '0', START_CAP)] },
    { face: own(maker.LastShape()), origins: [basicName('Sweep', feature.name, '0', END_CAP)] },
  ];
  return follow(context, [...walls, ...caps], own(maker.Shape()), (face) => [face]);
}

export function pipeOf(context: FeatureContext, sketch: Sketch, { outer, holes }: Region, path: Path): LabelledSolid {
  const bores = holes.map((hole) => tubeOf(context, sketch, reversedChain(hole), path));
  return combined(context, 'cut', tubeOf(context, sketch, outer, path), bores);
}
