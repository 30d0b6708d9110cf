import { directionOf, numberOf, pointOf, radiansOf } from '../macro/fields';
import { frameOnPlane } from '../macro/frame';
import { FeatureError } from '../macro/types';
import { derivedName } from '../naming/grammar';
import { follow } from '../solids/shapes';
import { finished } from './combine';
import { takeShapes, toDirection, toPlane } from './geometry';
import { requireSolid, selectedFaces, selectedPlane } from './references';
import type { FeatureBuilder } from './state';

/** Tilts faces about the plane through the pulling origin. A positive angle narrows the part in the pulling direction. */
export const buildDraft: FeatureBuilder = (context) => {
  const { oc, own, command, feature } = context;
  const solid = requireSolid(context);
  const targets = selectedFaces(context, 'target_faces');
  if (targets.length === 0) throw new FeatureError('it selects no face');
  const degrees = numberOf(command, 'draft_angle');
  if (Math.abs(degrees) >= 90) throw new FeatureError(`<draft_angle> must be between -90 and 90, not ${degrees}`);
  const pull = directionOf(command, 'pulling_direction');
  const [plane] = feature.selections.neutral_plane ?? [];
  const neutral = toPlane(
    context,
    plane ? selectedPlane(context, plane) : frameOnPlane(pointOf(command, 'pulling_origin'), pull),
  );
  const maker = own(new oc.BRepOffsetAPI_DraftAngle_2(solid.shape));
  const cannot = new FeatureError(`these faces cannot be drafted by ${degrees}°`);
  try {
    for (const { face } of targets) {
      maker.Add(face, toDirection(context, pull), radiansOf(degrees), neutral, true);
      if (!maker.AddDone()) throw cannot;
    }
    maker.Build(own(new oc.Message_ProgressRange_1()));
  } catch {
    throw cannot;
  }
  if (!maker.IsDone()) throw cannot;
  const sources = solid.faces.map((entry) => ({
    face: entry.face,
    origins: [targets.includes(entry) ? derivedName('Draft', feature.name, entry.name) : entry.name],
  }));
  const result = follow(context, sources, own(maker.Shape()), (face) => [
    own(maker.ModifiedShape(face)),
    ...takeShapes(context, maker.Generated(face)),
  ]);
  return { solid: finished(context, result) };
};
