/** The report's pictures: both revisions through one camera, coloured by change. */
import type { Model } from '../../brep/model';
import { facesOfVertex } from '../../brep/topology';
import { IDENTITY } from '../../brep/transform';
import { InputError } from '../../errors';
import { distinct } from '../../ids/groups';
import { type Match, type Matching, mapPair, type Pair, type Relation, SIDES, type Side } from '../../matching/types';
import { type Camera, cameraOn, extentOf, pixelOf, type Size, spanOf } from '../pictures/camera';
import { type Paints, paint } from '../pictures/paint';
import { encodePng } from '../pictures/png';
import { pointsOf, type Scene, sceneOf } from '../pictures/scene';
import { overviewPoints, surveyScenes, type Viewpoint, viewpointFor } from '../pictures/viewpoints';
import { type Callout, drawCallouts } from './callouts';
import { type Content, html, type Markup } from './markup';
import { COLOURS, POINTED_OUT } from './palette';

/** Pixels: about 270 to the inch on A4. */
const OVERVIEW: Size = { width: 960, height: 680 };
const CLOSE_UP: Size = { width: 424, height: 300 };
/** A close-up shows this many times its subject, and at least this share of the model, so that the place is known. */
const SURROUNDINGS = 1.8;
const LEAST_SHARE = 0.2;

/** Something to point at in the overview. */
export interface Subject {
  label: string;
  matches: Match[];
}

export interface Overview extends Pair<Markup> {
  /** "from above, +X −Y". */
  direction: string;
}

function sceneFor({ source, brep, mesh }: Model, frame: Matching['alignment']): Scene {
  if (!mesh) throw new InputError(`${source.name}: there is no mesh to draw.`);
  return sceneOf(brep, mesh, frame ?? IDENTITY);
}

function directionOf({ view: { back } }: Camera): string {
  const signs = ['X', 'Y'].map((axis, at) => `${back[at] > 0 ? '+' : '−'}${axis}`);
  return `from ${back[2] > 0 ? 'above' : 'below'}, ${signs.join(' ')}`;
}

export class Figures {
  private readonly scenes: Pair<Scene>;
  private readonly viewpoints: Viewpoint[];
  private readonly relations: Pair<Relation[]> = { before: [], after: [] };

  constructor(models: Pair<Model>, matching: Matching) {
    this.scenes = { before: sceneFor(models.before, null), after: sceneFor(models.after, matching.alignment) };
    this.viewpoints = surveyScenes(this.scenes, OVERVIEW);
    for (const match of matching.matches) {
      if (match.kind !== 'face') continue;
      for (const side of SIDES) for (const face of match[side]) this.relations[side][face] = match.relation;
    }
  }

  overviews(subjects: Subject[]): Overview[] {
    const faces = subjects.map(({ matches }) => this.facesOf(matches));
    return overviewPoints(this.viewpoints, faces).map(({ camera, sightings }) => {
      const direction = directionOf(camera);
      const pictures = mapPair((side) => {
        const callouts = subjects.flatMap(({ label }, at): Callout[] => {
          const seen = faces[at][side].flatMap((face) => sightings[side].get(face) ?? []);
          const [largest] = seen.sort((a, b) => b.area - a.area);
          return largest ? [{ label, x: largest.x * camera.width, y: largest.y * camera.height }] : [];
        });
        const paints: Paints = { colourOf: (face) => COLOURS[this.relations[side][face]] };
        return this.draw(side, camera, paints, `The ${side} model ${direction}`, drawCallouts(callouts, camera));
      });
      return { direction, ...pictures };
    });
  }

  /** Only `matches` are coloured, and they show through whatever hides them. */
  closeUp(matches: Match[], title: string): Pair<Markup> {
    const whole = viewpointFor(this.viewpoints, this.facesOf(matches)).camera;
    const entities = mapPair((side) =>
      matches.flatMap(({ kind, ...sides }) =>
        sides[side].map((index) => ({ kind, index, points: pointsOf(this.scenes[side], kind, index) })),
      ),
    );
    const points = [...entities.before, ...entities.after].map((entity) => entity.points.flat());
    const [target, wholeSpan] = [extentOf(whole.view, points), spanOf(whole.extent, CLOSE_UP)];
    const span = Math.max(SURROUNDINGS * spanOf(target, CLOSE_UP), LEAST_SHARE * wholeSpan);
    const camera = span < wholeSpan ? cameraOn(whole.view, target, span, CLOSE_UP) : { ...whole, ...CLOSE_UP };
    return mapPair((side) => {
      const faces = new Set(entities[side].filter(({ kind }) => kind === 'face').map(({ index }) => index));
      const paints: Paints = {
        colourOf: (face) => {
          if (!faces.has(face)) return COLOURS.same;
          return this.relations[side][face] === 'same' ? POINTED_OUT : COLOURS[this.relations[side][face]];
        },
        showsThrough: (face) => faces.has(face),
      };
      const traces = entities[side]
        .filter(({ kind }) => kind !== 'face')
        .map(({ kind, points }) => {
          const pixels = points.map((point) => pixelOf(camera, point).map(Math.round).join(' '));
          return html`<path class="${kind}" d="M${pixels.join('L')}h0"/>`;
        });
      return this.draw(side, camera, paints, `${title}, ${side}`, traces);
    });
  }

  /** The faces that matches hold or lie on. */
  private facesOf(matches: Match[]): Pair<number[]> {
    return mapPair((side) => {
      const { brep } = this.scenes[side];
      const around = ({ kind }: Match, index: number): number[] => {
        if (kind === 'face') return [index];
        return kind === 'edge' ? brep.edges[index].faces : facesOfVertex(brep, index);
      };
      return distinct(matches.flatMap((match) => match[side].flatMap((index) => around(match, index))));
    });
  }

  private draw(side: Side, camera: Camera, paints: Paints, description: string, overlay: Content): Markup {
    const { width, height } = camera;
    const png = encodePng(paint(this.scenes[side], camera, paints)).toString('base64');
    return html`<div class="picture"><img alt="${description}" width="${width}" height="${height}"
      src="data:image/png;base64,${png}"><svg viewBox="0 0 ${width} ${height}" aria-hidden="true">${overlay}</svg></div>`;
  }
}
