/** Revolutions, grooves, lofts and pipes. */
import { groupBy } from '../../base/collections';
import { transformDirection, transformPoint } from '../../base/transform';
import { FeatureError } from '../macro/types';
import type { DocumentObject } from './document';
import { kindOfPart } from './locate';
import { flagProperty, type Link, linksOf, numberProperty, vectorProperty } from './properties';
import { isSketch, profileLinks, readingsOf, sketchOf, wholeOf } from './sketches';
import type { Command, Translation } from './translation';

/** The choices of a revolution's `Type` that need no face. */
const [ANGLE, THROUGH_ALL, TWO_ANGLES] = [0, 1, 4];
const MULTISECTION = 1;

export const isSubtractive = ({ type }: DocumentObject): boolean => /Subtractive|Groove/.test(type);

export function revolveCommand(
  name: string,
  cut: boolean,
  sketch: string,
  angles: number[],
  reversed: boolean,
): Command {
  return {
    tag: cut ? 'SOLID_Create_Cut_Revolve' : 'SOLID_Create_Protrusion_Revolve',
    name,
    values: {
      profile_sketch: sketch,
      start_angle: angles[0],
      start_condition: 'Dimension',
      end_angle: angles[1] ?? 0,
      end_condition: 'Dimension',
      // A macro's cut turns the other way, and FreeCAD's does not.
      flip: reversed !== cut,
    },
  };
}

function anglesOf(feature: DocumentObject): number[] {
  const [type, angle] = [numberProperty(feature, 'Type'), numberProperty(feature, 'Angle', 360)];
  if (type === TWO_ANGLES) return [angle, numberProperty(feature, 'Angle2')];
  if (type === THROUGH_ALL && isSubtractive(feature)) return [360];
  if (type !== ANGLE) throw new FeatureError('it turns up to a face');
  return flagProperty(feature, 'Midplane') ? [angle / 2, angle / 2] : [angle];
}

export function* translateRevolution(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const axis = {
    origin: transformPoint(translation.toModel, vectorProperty(feature, 'Base')),
    direction: transformDirection(translation.toModel, vectorProperty(feature, 'Axis')),
    directed: true,
  };
  const [angles, reversed] = [anglesOf(feature), flagProperty(feature, 'Reversed')];
  for (const reading of readingsOf(profileLinks(feature))) {
    const { name } = sketchOf(translation, reading, { axis });
    for (const way of angles[0] < 360 ? [reversed, !reversed] : [reversed])
      yield [revolveCommand(translation.nameOf(feature), isSubtractive(feature), name, angles, way)];
  }
}

/** A sketch counts whole, whichever of its edges was clicked on. */
function sectionsOf(translation: Translation, feature: DocumentObject): string[] {
  const others = groupBy(linksOf(feature, 'Sections'), ({ object }) => object).values();
  const isWhole = ([link]: Link[]): boolean => link && isSketch(link.object) && kindOfPart(link) !== 'vertex';
  return [profileLinks(feature), ...others].map(
    (links) => sketchOf(translation, isWhole(links) ? wholeOf(links) : links).name,
  );
}

export function loftCommand(name: string, cut: boolean, sections: string[], ruled = false): Command {
  const values = { number_of_sections: sections.length, loft_section: sections, isCut: cut };
  return {
    tag: 'SOLID_Create_Loft_Sections',
    name,
    values: { ...values, ruled: (ruled && sections.length > 2) || undefined },
  };
}

export function* translateLoft(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  const sections = sectionsOf(translation, feature);
  yield [loftCommand(translation.nameOf(feature), isSubtractive(feature), sections, flagProperty(feature, 'Ruled'))];
}

export function* translatePipe(translation: Translation, feature: DocumentObject): Iterable<Command[]> {
  if (numberProperty(feature, 'Transformation') === MULTISECTION && linksOf(feature, 'Sections').length > 0)
    throw new FeatureError('its section changes along its path');
  const tag = isSubtractive(feature) ? 'SOLID_Create_Cut_Sweep' : 'SOLID_Create_Protrusion_Sweep';
  for (const profile of readingsOf(profileLinks(feature))) {
    for (const path of readingsOf(linksOf(feature, 'Spine'))) {
      const [profile_sketch, guide_curve] = [profile, path].map((links) => sketchOf(translation, links).name);
      yield [{ tag, name: translation.nameOf(feature), values: { profile_sketch, guide_curve } }];
    }
  }
}
