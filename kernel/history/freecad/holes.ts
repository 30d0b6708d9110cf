import type { Values } from '../macro/compose';
import type { DocumentObject } from './document';
import { flagProperty, numberProperty } from './properties';
import { flatIn, geometryOf } from './sketch-geometry';
import { profileLinks, readingsOf, type SketchOptions, sketchOf } from './sketches';
import type { Command, Translation } from './translation';

/** The bits of `BaseProfileType`, which says what marks a hole. Before FreeCAD 1.1, circles and arcs did. */
const [POINTS, CIRCLES, ARCS] = [1, 2, 4];
/** The choices of `HoleCutType` that every thread has. The later ones are the heads of standard screws. */
const [NO_HEAD, COUNTERBORE, COUNTERSINK] = [0, 1, 2];
/** mm. A macro's sketch has no points, so a small circle stands for each. */
const MARK_RADIUS = 0.5;

function marksOf(feature: DocumentObject, sketch: DocumentObject): SketchOptions['revise'] {
  const kinds = numberProperty(feature, 'BaseProfileType', CIRCLES | ARCS);
  const points = geometryOf(sketch)
    .filter(({ data, isConstruction }) => kinds & POINTS && data.tag === 'GeomPoint' && !isConstruction)
    .map(({ name, data }): Command => {
      const values = { center_point: flatIn(data, ''), radius: MARK_RADIUS };
      return { tag: 'SKETCH_Create_2D_Circle_CenterPoint', name, values };
    });
  if (kinds & CIRCLES && kinds & ARCS && points.length === 0) return undefined;
  const isMark = ({ tag }: Command): unknown =>
    kinds & (tag.includes('Circle') ? CIRCLES : tag.includes('Arc') ? ARCS : 0);
  return { key: `holes ${kinds}`, curves: (all) => [...all.filter(isMark), ...points] };
}

function headsOf(feature: DocumentObject): Values[] {
  const type = numberProperty(feature, 'HoleCutType');
  if (type === NO_HEAD) return [{}];
  const head_radius = numberProperty(feature, 'HoleCutDiameter') / 2;
  const [head_depth, sink_angle] = ['HoleCutDepth', 'HoleCutCountersinkAngle'].map((name) =>
    numberProperty(feature, name),
  );
  const [bored, sunk, both] = [{ head_depth }, { sink_angle }, { head_depth, sink_angle }];
  const likely = type === COUNTERBORE ? [bored] : type === COUNTERSINK ? [sunk, both] : [both, bored, sunk];
  return likely.map((head) => ({ head_radius, ...head }));
}

export function* translateHole(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const isPointed = numberProperty(feature, 'DrillPoint') === 1;
  const toTip = isPointed && flagProperty(feature, 'DrillForDepth');
  const bore = {
    radius: numberProperty(feature, 'Diameter') / 2,
    depth: numberProperty(feature, 'Depth'),
    depth_condition: numberProperty(feature, 'DepthType') === 1 ? 'ThroughAll' : toTip ? 'ToTip' : 'Dimension',
    bottom_angle: isPointed ? numberProperty(feature, 'DrillPointAngle') : 180,
    taper_angle: flagProperty(feature, 'Tapered') ? 90 - numberProperty(feature, 'TaperedAngle') : undefined,
  };
  const reversed = flagProperty(feature, 'Reversed');
  for (const links of readingsOf(profileLinks(feature))) {
    const { name } = sketchOf(translation, links, { revise: links[0] && marksOf(feature, links[0].object) });
    for (const flip of [reversed, !reversed]) {
      for (const head of headsOf(feature)) {
        const values = { profile_sketch: name, ...bore, ...head, flip };
        yield [{ tag: 'SOLID_Create_Hole_Sketched', name: translation.nameOf(feature), values }];
      }
    }
  }
}
