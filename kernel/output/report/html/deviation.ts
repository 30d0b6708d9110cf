/** The report's colour map of the deviation, with its scale. */
import { mapPair, SIDES } from '../../../base/pair';
import { transformPoint } from '../../../base/transform';
import { bandLimits, deviationColour, LESS, MORE } from '../../../compare/deviation/colours';
import type { Deviation } from '../../../compare/deviation/types';
import { deviationText, exceeds, signedDeviationText } from '../../../compare/deviation/verdict';
import { cameraOn, extentOf, pixelOf, spanOf } from '../pictures/camera';
import { deviationScene } from '../pictures/deviation-scene';
import { type Paints, paint } from '../pictures/paint';
import { faceOfOwner, ownerOf } from '../pictures/scene';
import type { Stage } from '../pictures/stage';
import { oppositeViewpoint, viewpointFor } from '../pictures/viewpoints';
import { drawCallouts } from './callouts';
import { directionOf, figurePair, pictureMarkup } from './figures';
import { type Content, html, type Markup } from './markup';
import { TONES } from './palette';

/** Of the whole view's width. */
const CLOSE_UP_SHARE = 0.25;

function colourScale(tolerance: number, max: number): Markup {
  const limits = bandLimits(tolerance, max);
  const ticks = [...limits.map((limit) => -limit).reverse(), ...limits];
  const colours = [...[...LESS].reverse(), TONES.same.colour, ...MORE];
  return html`<div class="scale"><div class="bands">${colours.map((colour) => html`<i style="background: rgb(${colour.join()})"></i>`)}</div>
    <div class="ticks">${ticks.map((tick) => html`<span>${signedDeviationText(Number(tick.toPrecision(3))).replace(' mm', '')}</span>`)}</div>
    <div class="ends quiet"><span>After has less material</span><span>Within the tolerance</span><span>After has more material</span></div></div>`;
}

/**
 * Nothing when all is within the tolerance. The first view best shows the greatest deviation. The second is from the
 * other side if more deviates there, and otherwise a close-up.
 */
export function deviationFigures(stage: Stage, { map, max, greatest, faces }: Deviation, tolerance: number): Content {
  if (!map || !greatest || !exceeds(max, tolerance)) return null;
  const scenes = mapPair((side) => deviationScene(stage.scenes[side], map[side]));
  const owner = ownerOf(scenes[greatest.side].brep, greatest.face, greatest.copy);
  const first = viewpointFor(stage.viewpoints, { before: [], after: [], [greatest.side]: [owner] });
  const paints: Paints = {
    colourOf: () => TONES.same.colour,
    colourOfValue: (value) => deviationColour(value, tolerance, max),
  };
  const place = transformPoint(scenes[greatest.side].frame, greatest.point);
  const span = spanOf(first.camera.extent, first.camera);
  const opposite = oppositeViewpoint(stage.viewpoints, first);
  const showsMore = SIDES.some((side) =>
    [...opposite.sightings[side].keys()].some(
      (seen) =>
        exceeds(faces[side][faceOfOwner(scenes[side].brep, seen)], tolerance) && !first.sightings[side].has(seen),
    ),
  );
  const isBuried = !first.sightings[greatest.side].has(owner);
  const { view } = first.camera;
  const closeUp = cameraOn(view, extentOf(view, [place]), CLOSE_UP_SHARE * span, first.camera);
  const cameras = [first.camera, ...(showsMore ? [opposite.camera] : isBuried ? [] : [closeUp])];
  const views = cameras.map((camera) => {
    const direction = camera === closeUp ? 'around M' : directionOf(camera);
    const [x, y] = pixelOf(camera, place);
    const pictures = mapPair((side) => {
      const picture = paint(scenes[side], camera, paints);
      const callouts = camera === first.camera && side === greatest.side ? [{ label: 'M', x, y }] : [];
      return pictureMarkup(picture, `Deviation of the ${side} model ${direction}`, drawCallouts(callouts, picture));
    });
    return figurePair({ direction, ...pictures });
  });
  return html`<p class="quiet">The distance from each model’s surface to the other’s, in mm. M is the greatest,
    ${deviationText(max)}${isBuried && ', on a face that lies hidden behind that point'}.</p>${views}${colourScale(tolerance, max)}`;
}
