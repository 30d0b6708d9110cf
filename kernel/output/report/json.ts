import { mapPair, type Pair, type Side } from '../../base/pair';
import type { Mat4 } from '../../base/transform';
import type { Vec3 } from '../../base/vector';
import { type ReportedChange, reportChanges } from '../../compare/changes/report';
import type { Deviation, FacePoint, Outcome } from '../../compare/deviation/types';
import { assignIds, type Identities } from '../../compare/ids/assign';
import type { BodyMatch, Origin, Relation, Status } from '../../compare/matching/types';
import { brepsOf, type Comparison, openQuestions, type Timings } from '../../compare/review/comparison';
import type { Decision } from '../../compare/review/types';
import type { ModelFormat } from '../../files/types';
import type { Model } from '../../model/brep/model';
import { entitiesOf, perKind } from '../../model/brep/topology';
import type { EntityKind, PerKind } from '../../model/brep/types';
import { type AttachmentFields, attachmentFields } from './attachments';
import { type Measures, measuresOf, type PlacedBodyReport, placedBodies } from './measures';
import { shownSummary } from './summary';
import { comparisonVerdict } from './verdict';

export interface ReportedEntity extends Measures {
  stepId: number | null;
  /** As the input has it. */
  name: string;
  /** The persistent ID that an export gives it. */
  id: string;
  /** The IDs that it was split or merged from, in this revision or an earlier one. */
  from?: string[];
  unconfirmed?: true;
  /** A face's greatest deviation in mm, positive where the after model has more material. Null if it is unknown. */
  deviation?: number | null;
}

export interface ReportedMatch extends Pair<ReportedEntity[]> {
  kind: EntityKind;
  relation: Relation;
  status: Status;
  confidence: number;
  reasons: string[];
  origin: Origin;
  /** The two sides are the same geometry, written another way. */
  unchanged?: true;
  decision?: Omit<Decision, 'matchId'>;
}

export interface ReportedInput {
  file: string;
  format: ModelFormat;
  sha256: string;
  entities: PerKind<number>;
  warnings: string[];
  uncertainty?: number;
  unreadFaces?: number;
  bodies: PlacedBodyReport[];
}

export interface ReportedBody extends Pair<{ name: string; copies: number; volume: number } | null> {
  moved?: BodyMatch['moved'];
  copy?: number;
}

/** A change of the summary, as the reviewer left it. */
export interface ReportedLine extends ReportedChange {
  /** The words are the reviewer's. */
  edited?: true;
}

export interface ReportedPlace {
  side: Side;
  /** The face's persistent ID. */
  id: string;
  stepId: number | null;
  copy: number;
  /** In that side's own coordinates. */
  point: Vec3;
}

export interface ReportedDeviation
  extends Pick<Deviation, 'max' | 'volume' | 'area' | 'scale' | 'mirrored' | 'unknownFaces'> {
  tolerance: number;
  equal: boolean;
  outcome: Outcome;
  verdict: string;
  greatest: (ReportedPlace & { signed: number; nearest: ReportedPlace }) | null;
}

export interface MatchReport extends AttachmentFields {
  format: 'namesake-match';
  version: 1;
  inputs: Pair<ReportedInput>;
  openQuestions: number;
  /** Lays the after model onto the before model, column-major; null when they already agree. */
  alignment: Mat4 | null;
  /** A match with less confidence awaits review. */
  threshold?: number;
  /** Set when it was measured. */
  deviation?: ReportedDeviation;
  bodies: ReportedBody[];
  changes: ReportedLine[];
  matches: ReportedMatch[];
  timings: Timings;
}

function reportInput({ source, brep, warnings }: Model): ReportedInput {
  const entities = perKind((kind) => entitiesOf(brep, kind).length);
  const { uncertainty, unreadFaces } = brep;
  return {
    file: source.name,
    format: source.format,
    sha256: source.sha256,
    entities,
    warnings,
    uncertainty,
    unreadFaces,
    bodies: placedBodies(brep),
  };
}

function reportBody(models: Pair<Model>, match: BodyMatch): ReportedBody {
  const describe = (side: Side): ReportedBody[Side] => {
    const index = match[side];
    if (index === null) return null;
    const { name, placements, volume } = models[side].brep.bodies[index];
    return { name, copies: placements.length, volume };
  };
  return { ...mapPair(describe), moved: match.moved, copy: match.copy };
}

/** To a millionth, which is finer than any measurement here. */
const rounded = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;

function reportDeviation(comparison: Comparison, identities: Pair<Identities>): ReportedDeviation | undefined {
  const [{ deviation, models }, verdict] = [comparison, comparisonVerdict(comparison)];
  if (!deviation || !verdict) return undefined;
  const { max, greatest, volume, area, scale, mirrored, unknownFaces } = deviation;
  const placeOf = ({ side, face, copy, point }: FacePoint): ReportedPlace => ({
    side,
    id: identities[side].face[face].id,
    stepId: models[side].brep.faces[face].stepId,
    copy,
    point: point.map(rounded) as Vec3,
  });
  return {
    tolerance: verdict.tolerance,
    max: rounded(max),
    equal: verdict.equal,
    outcome: verdict.outcome,
    verdict: verdict.headline,
    greatest: greatest && {
      ...placeOf(greatest),
      signed: rounded(greatest.signed),
      nearest: placeOf(greatest.nearest),
    },
    volume: mapPair((side) => volume[side] && rounded(volume[side])),
    area: mapPair((side) => rounded(area[side])),
    scale: Number(scale.toPrecision(9)),
    mirrored,
    unknownFaces,
  };
}

function reportLines(comparison: Comparison): ReportedLine[] {
  return shownSummary(comparison).map(({ text, change, outdated }) => {
    if (!change) return { text, matches: [], status: outdated ? 'review' : 'overridden', own: [], edited: true };
    const [reported] = reportChanges([change], comparison.matching);
    return text === change.text ? reported : { ...reported, text, edited: true };
  });
}

function reportDecision(decision: Decision | undefined): ReportedMatch['decision'] {
  return decision && { action: decision.action, time: decision.time, note: decision.note };
}

/** The `namesake-match` document. */
export function matchReport(
  comparison: Comparison,
  identities: Pair<Identities> = assignIds(brepsOf(comparison.models), comparison.matching),
): MatchReport {
  const { models, matching, timings, decisions, deviation } = comparison;
  const matches = matching.matches.map(
    (match): ReportedMatch => ({
      kind: match.kind,
      relation: match.relation,
      status: match.status,
      confidence: Math.round(match.confidence * 1000) / 1000,
      ...mapPair((side) =>
        match[side].map((index) => {
          const { stepId, name } = entitiesOf(models[side].brep, match.kind)[index];
          const { id, parents, unconfirmed } = identities[side][match.kind][index];
          const gap = match.kind === 'face' ? deviation?.faces[side][index] : undefined;
          return {
            stepId,
            name,
            id,
            ...(parents.length > 0 && { from: parents }),
            ...(unconfirmed && { unconfirmed }),
            ...measuresOf(models[side].brep, match.kind, index),
            ...(gap !== undefined && { deviation: Number.isNaN(gap) ? null : rounded(gap) }),
          };
        }),
      ),
      reasons: match.reasons,
      origin: match.origin,
      ...(match.unchanged && { unchanged: true }),
      decision: reportDecision(decisions?.get(match.id)),
    }),
  );
  return {
    format: 'namesake-match',
    version: 1,
    inputs: mapPair((side) => reportInput(models[side])),
    openQuestions: openQuestions(matching).length,
    alignment: matching.alignment,
    threshold: matching.threshold,
    deviation: reportDeviation(comparison, identities),
    bodies: matching.bodies.map((body) => reportBody(models, body)),
    changes: reportLines(comparison),
    ...attachmentFields(comparison),
    matches,
    timings: { loadMs: Math.round(timings.loadMs), matchMs: Math.round(timings.matchMs) },
  };
}

/** One list item a line: a large report stays small, and `grep` and `diff` work on it. */
export function reportJson(report: object): string {
  const fields = Object.entries(report)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      const isList = Array.isArray(value) && typeof value[0] === 'object';
      const text = isList
        ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
        : JSON.stringify(value);
      return `  "${key}": ${text}`;
    });
  return `{\n${fields.join(',\n')}\n}\n`;
}
