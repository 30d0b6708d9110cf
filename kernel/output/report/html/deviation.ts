/** The report's colour map of the deviation, with its scale. */
import { mapPair } from '../../../base/pair';
import { transformPoint } from '../../../base/transform';
import { bandLimits, deviationColour, LESS, MORE } from '../../../compare/deviation/colours';
import type { Deviation } from '../../../compare/deviation/types';
import { deviationText, exceeds, signedDeviationText } from '../../../compare/deviation/verdict';
import { pixelOf } from '../pictures/camera';
import { deviationScene } from '../pictures/deviation-scene';
import { type Paints, paint } from '../pictures/paint';
import type { Stage } from '../pictures/stage';
import { oppositeViewpoint, viewpointFor } from '../pictures/viewpoints';
import { drawCallouts } from './callouts';
import { directionOf, figurePair, pictureMarkup } from './figures';
import { type Content, html, type Markup } from './markup';
import { TONES } from './palette';

function colourScale(tolerance: number, max: number): Markup {
  const limits = bandLimits(tolerance, max);
  const ticks = [...limits.map((limit) => -limit).reverse(), ...limits];
  const colours = [...[...LESS].reverse(), TONES.same.colour, ...MORE];
  return html`<div class="scale"><div class="bands">${colours.map((colour) => html`<i style="background: rgb(${colour.join()})"></i>`)}</div>
    <div class="ticks">${ticks.map((tick) => html`<span>${signedDeviationText(Number(tick.toPrecision(3))).replace(' mm', '')}</span>`)}</div>
    <div class="ends quiet"><span>After has less material</span><span>Within the tolerance</span><span>After has more material</span></div></div>`;
}

/** Nothing when all is within the tolerance. The first view is the one that best shows the greatest deviation. */
export function deviationFigures(stage: Stage, { map, max, greatest }: Deviation, tolerance: number): Content {
  if (!map || !greatest || !exceeds(max, tolerance)) return null;
  const scenes = mapPair((side) => deviationScene(stage.scenes[side], map[side]));
  const first = viewpointFor(stage.viewpoints, { before: [], after: [], [greatest.side]: [greatest.face] });
  const paints: Paints = {
    colourOf: () => TONES.same.colour,
    colourOfValue: (value) => deviationColour(value, tolerance, max),
  };
  const views = [first, oppositeViewpoint(stage.viewpoints, first)].map(({ camera }) => {
    const direction = directionOf(camera);
    const [x, y] = pixelOf(camera, transformPoint(scenes[greatest.side].frame, greatest.point));
    const pictures = mapPair((side) => {
      const picture = paint(scenes[side], camera, paints);
      const callouts = camera === first.camera && side === greatest.side ? [{ label: 'M', x, y }] : [];
      return pictureMarkup(picture, `Deviation of the ${side} model ${direction}`, drawCallouts(callouts, picture));
    });
    return figurePair({ direction, ...pictures });
  });
  const isBuried = !first.sightings[greatest.side].has(greatest.face);
  return html`<p class="quiet">The distance from each model’s surface to the other’s, in mm. M is the greatest,
    ${deviationText(max)}${isBuried && ', on a face that lies hidden behind that point'}.</p>${views}${colourScale(tolerance, max)}`;
}
