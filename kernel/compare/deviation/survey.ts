/**
 * Searches both boundaries for their points farthest from each other.
 *
 * 1. Faces with a twin are left out.
 * 2. Every other face is sampled along its edges and inside.
 * 3. A small feature of one model can lie between the samples of the other, so each model shows the other where to
 *    look: under its own deviating points, and just beyond its edges, where a hole opens or a boss stands.
 * 4. From the most promising probes, each face climbs to its greatest distance.
 * 5. Wherever the greatest of all could still be beaten, the faces are probed more closely.
 */
import { diagonal } from '../../base/box';
import { best } from '../../base/collections';
import { mapPair, otherSide, type Pair, SIDES, type Side } from '../../base/pair';
import type { ReportProgress } from '../../base/progress';
import { addScaled, dot, type Vec3 } from '../../base/vector';
import { centreOf } from '../../model/brep/bounds';
import type { Boundary, Copy, Nearest } from './boundary/boundary';
import { SPACINGS, type Spacing } from './boundary/samples';
import { ODD_SHARE } from './boundary/trim';
import { type Accuracy, FaceSearch, type Probe } from './face-search';
import { facesWithoutTwin, type PlacedFace, RESOLUTION } from './twins';

const FOR_A_FACE: Accuracy = { length: 2e-4, share: 1e-3 };
/** The greatest deviation is printed to a thousandth of a millimetre, whatever its size. */
const FOR_THE_GREATEST: Accuracy = { length: 1e-5, share: 1e-7 };
/** Probes that the climbs on one face may take, and that the last stage may take in all. */
const BUDGET = { face: 40, inCrowd: 6, perStart: 4, greatest: 1200, batch: 25 };
/** Of half an edge's length: how far beyond it a gap is looked for. A narrow gap is met by the shorter steps. */
const STEPS_BEYOND = [1, 1 / 8, 1 / 64];
/** A face is small up to this share of the model's size. In a crowd of more faces it gets the fewest samples. */
const SMALL = { share: 0.2, crowd: 2000 };
/** The cosine between the normals of two faces that can hide a gap from each other, at least. */
const FACING = 0.3;
/** Faces between two reports of progress. */
const PROGRESS_STEP = 100;

class Survey {
  readonly searches: FaceSearch[];
  private readonly byPlace = new Map<Copy, FaceSearch[]>();
  /** For each face, the faces of the other model that it lies on or faces. */
  private readonly partners = new Map<FaceSearch, Map<Copy, Set<number>>>();
  /** The greatest distance so far of each face, over its copies. */
  private readonly floors: Pair<number[]> = { before: [], after: [] };

  private readonly known: Pair<Map<number, Nearest | null>> = mapPair(() => new Map());
  private readonly size: number;

  constructor(private readonly boundaries: Pair<Boundary>) {
    this.size = diagonal(boundaries.before.box);
    const open = facesWithoutTwin(boundaries);
    this.searches = SIDES.flatMap((side) => open[side].map((placed) => this.add(side, placed)));
  }

  run(report?: ReportProgress): void {
    const stages = [
      (search: FaceSearch): void => this.sample(search),
      (search: FaceSearch): void => this.pointOut(search),
      (search: FaceSearch): void => this.climb(search),
    ];
    const { searches } = this;
    for (const [done, stage] of stages.entries()) {
      for (const [at, search] of searches.entries()) {
        const fraction = (done + at / searches.length) / stages.length;
        if (at % PROGRESS_STEP === 0) report?.({ stage: 'Measuring the deviation', fraction });
        stage(search);
      }
    }
    this.settleGreatest();
  }

  private add(side: Side, { face, copy }: PlacedFace): FaceSearch {
    const search = new FaceSearch(side, face, copy, this.boundaries[side], this.boundaries[otherSide(side)]);
    const ofCopy = this.byPlace.get(copy) ?? [];
    ofCopy[face] = search;
    this.byPlace.set(copy, ofCopy);
    this.partners.set(search, new Map());
    return search;
  }

  private searchOf({ face, copy }: PlacedFace): FaceSearch | undefined {
    return this.byPlace.get(copy)?.[face];
  }

  private introduce(search: FaceSearch | undefined, { face, copy }: PlacedFace): void {
    const partners = search && this.partners.get(search);
    if (partners && !partners.get(copy)?.add(face)) partners.set(copy, new Set([face]));
  }

  private raiseFloor({ side, face, greatest }: FaceSearch): number {
    this.floors[side][face] = Math.max(this.floors[side][face] ?? 0, greatest);
    return this.floors[side][face];
  }

  /** A face much smaller than the model is about as small as anything that can lie under it. */
  private spacingOf({ shape, copy }: FaceSearch): Spacing {
    const share = (shape.size * copy.scale) / this.size;
    if (share > SMALL.share) return SPACINGS.usual;
    return this.searches.length > SMALL.crowd ? SPACINGS.least : SPACINGS.coarse;
  }

  private sample(search: FaceSearch): void {
    search.sample(this.spacingOf(search), this.known[search.side]);
    this.raiseFloor(search);
    for (const { spot, nearest } of search.probes) {
      if (Math.abs(dot(spot.normal, nearest.normal)) < FACING) continue;
      this.introduce(search, nearest);
      this.introduce(this.searchOf(nearest), search);
    }
  }

  /** Starts each face that this one deviates from at the foot of its farthest probe. */
  private pointOut(search: FaceSearch): void {
    const farthest = new Map<FaceSearch, Probe>();
    for (const probe of search.probes) {
      const under = this.searchOf(probe.nearest);
      if (under && probe.distance > (farthest.get(under)?.distance ?? RESOLUTION)) farthest.set(under, probe);
    }
    for (const [under, { nearest, distance, radius }] of farthest) {
      // The foot is no farther from this face than the probe is from the foot.
      if (distance + radius / 2 > under.greatest * (1 + FOR_A_FACE.share)) under.start(nearest, radius);
    }
  }

  private climb(search: FaceSearch): void {
    const before = search.probes.length;
    for (const [copy, faces] of this.partners.get(search) ?? []) {
      for (const face of faces) this.lookBeyondEdges(search, { face, copy });
    }
    const budget =
      (this.spacingOf(search) === SPACINGS.least ? BUDGET.inCrowd : BUDGET.face) +
      BUDGET.perStart * (search.probes.length - before);
    search.climbAll(this.raiseFloor(search), FOR_A_FACE, budget);
    this.raiseFloor(search);
  }

  private lookBeyondEdges(search: FaceSearch, { face, copy }: PlacedFace): void {
    const other = this.boundaries[otherSide(search.side)];
    const partner = other.shapeOf(face);
    const centre = search.copy.toCommon(centreOf(search.shape.face.box));
    const reach = (search.copy.scale * search.shape.size) / 2 + search.greatest;
    for (const rim of partner.rimsWithin(copy.toOwn(centre), reach / copy.scale)) {
      const { curve, length } = other.brep.edges[rim.edge];
      if (rim.isSeam) continue;
      const { parameters } = rim.shape;
      // The very middle of a half circle is where another exporter puts its seam.
      const t = parameters[0] + ODD_SHARE * (parameters[parameters.length - 1] - parameters[0]);
      const { point, rim: side } = copy.place(partner.spotOnRim(rim, t));
      const longest = copy.scale * Math.min(length / 2, curve.type === 'circle' ? curve.radius : Infinity);
      for (const share of side ? STEPS_BEYOND : []) {
        const foot = search.footOf(addScaled(point, side?.inward as Vec3, -share * longest));
        if (foot) search.start(foot, Math.min(8 * share, 0.5) * longest);
      }
    }
  }

  /** A distance changes no faster than the point moves, so only a probe within its radius of the greatest can beat it. */
  private settleGreatest(): void {
    const leader = (): FaceSearch | undefined => best(this.searches, ({ greatest }) => greatest);
    let greatest = leader()?.greatest ?? 0;
    if (greatest <= RESOLUTION) return;
    const bound = ({ probe }: { probe: Probe }): number => probe.distance + Math.min(probe.radius, greatest) / 2;
    let open = this.searches.flatMap((search) =>
      search.probes.filter((probe) => bound({ probe }) > greatest).map((probe) => ({ search, probe })),
    );
    for (let spent = 0; spent < Math.min(BUDGET.greatest, 40 * this.searches.length) && open.length > 0; ) {
      open = open.filter((item) => bound(item) > greatest * (1 + FOR_A_FACE.share)).sort((a, b) => bound(a) - bound(b));
      for (const { search, probe } of open.splice(-BUDGET.batch)) {
        for (const found of search.surround(probe)) open.push({ search, probe: found });
        greatest = Math.max(greatest, search.greatest);
        spent += 4;
      }
    }
    for (const search of this.searches)
      search.climbAll(greatest, FOR_A_FACE, search.greatest > greatest / 2 ? BUDGET.face / 4 : 0);
    const first = leader();
    if (first?.best) first.climb(first.best, 0, FOR_THE_GREATEST);
  }
}

/** The searched faces of each model. Those that are missing deviate by nothing. */
export function survey(boundaries: Pair<Boundary>, report?: ReportProgress): Pair<FaceSearch[]> {
  const whole = new Survey(boundaries);
  whole.run(report);
  return mapPair((side) => whole.searches.filter((search) => search.side === side));
}
