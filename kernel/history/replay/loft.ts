import { dot } from '../../base/vector';
import { flagOf } from '../macro/fields';
import { type Chain, regionsOf, reversedChain } from '../macro/loops';
import { FeatureError } from '../macro/types';
import { basicName, END_CAP, START_CAP } from '../naming/grammar';
import { byName } from '../naming/order';
import { facesOf, numbering, type Shape } from '../solids/shapes';
import { combined, toolOutcome } from './combine';
import { takeShapes } from './geometry';
import { type Outline, outlineOf } from './profile';
import { selectedSketch } from './references';
import type { FeatureBuilder, FeatureContext, LabelledSolid, Sketch } from './state';

/** mm. How closely a smooth loft follows its sections. */
const FIT = 1e-6;

/** Straight between two sections, smooth through more. A side is named by its curves in the first and the last. */
function lofted(context: FeatureContext, sketches: readonly Sketch[], loops: readonly Chain[]): LabelledSolid {
  const { oc, own, feature } = context;
  const outlines = sketches.map(({ frame }, index) => {
    const opposed = dot(frame.normal, sketches[0].frame.normal) < 0;
    return outlineOf(context, frame, opposed ? reversedChain(loops[index]) : loops[index]);
  });
  const maker = own(
    new oc.BRepOffsetAPI_ThruSections(true, sketches.length === 2 || flagOf(context.command, 'ruled'), FIT),
  );
  for (const { wire } of outlines) maker.AddWire(wire);
  maker.Build(own(new oc.Message_ProgressRange_1()));
  if (!maker.IsDone()) throw new FeatureError('its sections cannot be joined');
  const numberOf = numbering(context);
  const curvesOf = ({ edges }: Outline): Map<number, string> =>
    new Map(
      [...edges]
        .sort((a, b) => byName(b.curve, a.curve))
        .flatMap(({ edge, curve }) =>
          takeShapes(context, maker.Generated(edge)).map((face) => [numberOf(face), curve]),
        ),
    );
  const last = sketches.length - 1;
  const [from, to] = [curvesOf(outlines[0]), curvesOf(outlines[last])];
  const caps = [own(maker.FirstShape()), own(maker.LastShape())];
  const nameOf = (face: Shape): string => {
    const cap = [START_CAP, END_CAP][caps.findIndex((each) => each.IsSame(face))];
    if (cap) return basicName('Loft', feature.name, '0', cap);
    const [start = '0', end = '0'] = [from.get(numberOf(face)), to.get(numberOf(face))];
    return basicName('Loft', feature.name, sketches[0].name, start, sketches[last].name, end);
  };
  const shape = own(maker.Shape());
  return { shape, faces: facesOf(context, shape).map((face) => ({ face, origins: [nameOf(face)] })) };
}

export const buildLoft: FeatureBuilder = (context) => {
  const sketches = (context.feature.selections.loft_section ?? []).map((section) => selectedSketch(context, section));
  if (sketches.length < 2) throw new FeatureError('it needs at least two sections');
  const regions = sketches.map(({ name, curves }) => {
    const [region, ...others] = regionsOf(curves, name);
    if (others.length > 0 || region.holes.length > 1)
      throw new FeatureError(`a section must be one outline with at most one hole, and ${name} is not`);
    return region;
  });
  const holes = regions.flatMap((region) => region.holes.map(reversedChain));
  if (holes.length > 0 && holes.length < regions.length)
    throw new FeatureError('only some of its sections have a hole');
  const outside = lofted(
    context,
    sketches,
    regions.map(({ outer }) => outer),
  );
  const tool = combined(context, 'cut', outside, holes.length > 0 ? [lofted(context, sketches, holes)] : []);
  return toolOutcome(context, flagOf(context.command, 'isCut'), [tool]);
};
