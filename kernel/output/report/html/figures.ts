/** The report's pictures: both revisions through one camera, coloured by change. */

import { distinct } from '../../../base/collections';
import { mapPair, type Pair, SIDES } from '../../../base/pair';
import type { BodyMatch, Correspondence, Matching } from '../../../compare/matching/types';
import type { Copy } from '../../../compare/products/nodes';
import { brepsOf } from '../../../compare/review/comparison';
import type { Model } from '../../../model/brep/model';
import { facesOfVertex } from '../../../model/brep/topology';
import { type Camera, cameraOn, extentOf, pixelOf, type Size, spanOf } from '../pictures/camera';
import { type Paints, type Picture, paint } from '../pictures/paint';
import { encodePng } from '../pictures/png';
import { cornersOf, ownersOf, ownersOfCopies, pointsOf, type Scene } from '../pictures/scene';
import { type Stage, stageOf } from '../pictures/stage';
import { overviewPoints, viewpointFor } from '../pictures/viewpoints';
import { type Callout, drawCallouts } from './callouts';
import { type Content, html, type Markup } from './markup';
import { faceTones, TONES, type Tone } from './palette';
import { SIDE_TITLES } from './words';

/** Pixels: about 270 to the inch on A4. */
const OVERVIEW: Size = { width: 960, height: 680 };
const CLOSE_UP: Size = { width: 424, height: 300 };
/** A close-up shows this many times its subject, and at least this share of the model, so that the place is known. */
const SURROUNDINGS = 1.8;
const LEAST_SHARE = 0.2;

/** Something to point at in a picture. */
export interface Subject {
  label: string;
  subject: Correspondence[];
  /** Where it is about some copies of whole bodies, and not the others. */
  copies?: Pair<Copy[]>;
}

export interface Overview extends Pair<Markup> {
  /** "from above, +X −Y". */
  direction: string;
}

export function directionOf({ view: { back } }: Camera): string {
  const signs = ['X', 'Y'].map((axis, at) => `${back[at] > 0 ? '+' : '−'}${axis}`);
  return `from ${back[2] > 0 ? 'above' : 'below'}, ${signs.join(' ')}`;
}

export function figurePair(overview: Overview): Markup {
  return html`<div class="pair">${SIDES.map(
    (side) =>
      html`<figure><figcaption><b>${SIDE_TITLES[side]}</b> ${overview.direction}</figcaption>${overview[side]}</figure>`,
  )}</div>`;
}

export function pictureMarkup(picture: Picture, description: string, overlay: Content): Markup {
  const { width, height } = picture;
  return html`<div class="picture"><img alt="${description}" width="${width}" height="${height}"
    src="data:image/png;base64,${encodePng(picture).toString('base64')}"><svg viewBox="0 0 ${width} ${height}"
    aria-hidden="true">${overlay}</svg></div>`;
}

/** A whole part that is placed several times: any of its copies may be the one that is meant. */
function isSpread({ brep }: Scene, faces: number[]): boolean {
  const body = brep.bodies[brep.faces[faces[0]]?.body];
  return body?.placements.length > 1 && body.faces.length === faces.length;
}

export class Figures {
  readonly tones: Pair<Map<number, Tone>>;
  readonly whole: Stage;
  private readonly parts = new Map<BodyMatch, Stage>();

  constructor(
    private readonly models: Pair<Model>,
    private readonly matching: Matching,
  ) {
    this.tones = faceTones(brepsOf(models), matching);
    this.whole = stageOf(models, matching.alignment, OVERVIEW);
  }

  overviews(subjects: Subject[]): Overview[] {
    const owners = subjects.map((subject) => this.ownersOf(subject));
    return overviewPoints(this.whole.viewpoints, owners).map(({ camera, sightings }) => {
      const direction = directionOf(camera);
      const pictures = mapPair((side) => {
        const callouts = subjects.flatMap(({ label }, at): Callout[] => {
          const seen = owners[at][side].flatMap((owner) => sightings[side].get(owner) ?? []);
          const [largest] = seen.sort((a, b) => b.area - a.area);
          return largest ? [{ label, x: largest.x * camera.width, y: largest.y * camera.height }] : [];
        });
        const paints: Paints = { colourOf: (owner) => TONES[this.tones[side].get(owner) ?? 'same'].colour };
        const picture = paint(this.whole.scenes[side], camera, paints);
        return pictureMarkup(picture, `The ${side} model ${direction}`, drawCallouts(callouts, picture));
      });
      return { direction, ...pictures };
    });
  }

  /** Only the subject is coloured, and it shows through whatever hides it. */
  closeUp(item: Subject): Pair<Markup> {
    const { label, subject: matches, copies } = item;
    const owners = this.ownersOf(item);
    const around = this.facesOf(matches);
    const { scenes, viewpoints } = copies ? this.whole : this.stageFor(around);
    const whole = viewpointFor(viewpoints, owners).camera;
    const entities = mapPair((side) =>
      matches.flatMap(({ kind, ...sides }) =>
        sides[side].map((index) => ({ kind, index, points: pointsOf(scenes[side], kind, index) })),
      ),
    );
    const points = copies
      ? SIDES.map((side) => cornersOf(scenes[side], new Set(owners[side])))
      : [...entities.before, ...entities.after].map((entity) => entity.points.flat());
    const [target, wholeSpan] = [extentOf(whole.view, points), spanOf(whole.extent, CLOSE_UP)];
    const span = Math.max(SURROUNDINGS * spanOf(target, CLOSE_UP), LEAST_SHARE * wholeSpan);
    const zooms = span < wholeSpan && (copies || !SIDES.some((side) => isSpread(scenes[side], around[side])));
    const camera = zooms ? cameraOn(whole.view, target, span, CLOSE_UP) : { ...whole, ...CLOSE_UP };
    return mapPair((side) => {
      const faces = entities[side].filter(({ kind }) => kind === 'face').map(({ index }) => index);
      const lit = new Set(copies ? owners[side] : ownersOf(scenes[side].brep, faces));
      const paints: Paints = {
        colourOf: (owner) => {
          if (!lit.has(owner)) return TONES.same.colour;
          const tone = this.tones[side].get(owner) ?? 'same';
          return TONES[tone === 'same' || tone === 'moved' ? 'pointed' : tone].colour;
        },
        showsThrough: (owner) => lit.has(owner),
      };
      const traces = entities[side]
        .filter(({ kind }) => kind !== 'face')
        .map(({ kind, points }) => {
          const pixels = points.map((point) => pixelOf(camera, point).map(Math.round).join(' '));
          return html`<path class="${kind}" d="M${pixels.join('L')}h0"/>`;
        });
      return pictureMarkup(paint(scenes[side], camera, paints), `Item ${label}, ${side}`, traces);
    });
  }

  /** A change within one part of an assembly is shown on that part alone, wherever each revision puts it. */
  private stageFor(faces: Pair<number[]>): Stage {
    const { models, matching } = this;
    const bodies = mapPair(
      (side) => new Set<number | null>(faces[side].map((face) => models[side].brep.faces[face].body)),
    );
    const [part, ...others] = matching.bodies.filter((pair) => SIDES.some((side) => bodies[side].has(pair[side])));
    if (!part?.transform || others.length > 0) return this.whole;
    const isAssembly = SIDES.some((side) => models[side].brep.bodies.flatMap((body) => body.placements).length > 1);
    const isWholePart = SIDES.every(
      (side) => models[side].brep.bodies[part[side] ?? -1]?.faces.length === faces[side].length,
    );
    if (!isAssembly || isWholePart) return this.whole;
    const stage = this.parts.get(part) ?? stageOf(models, part.transform, OVERVIEW, part);
    this.parts.set(part, stage);
    return stage;
  }

  private ownersOf({ subject, copies }: Subject): Pair<number[]> {
    const faces = this.facesOf(subject);
    return mapPair((side) => {
      const { brep } = this.models[side];
      return copies ? ownersOfCopies(brep, copies[side]) : ownersOf(brep, faces[side]);
    });
  }

  /** The faces that matches hold or lie on. */
  private facesOf(matches: Correspondence[]): Pair<number[]> {
    return mapPair((side) => {
      const { brep } = this.models[side];
      const around = ({ kind }: Correspondence, index: number): number[] => {
        if (kind === 'face') return [index];
        return kind === 'edge' ? brep.edges[index].faces : facesOfVertex(brep, index);
      };
      return distinct(matches.flatMap((match) => match[side].flatMap((index) => around(match, index))));
    });
  }
}
