import { mapPair, type Pair, type Side } from '../../base/pair';
import type { Mat4 } from '../../base/transform';
import { assignIds, type Identities } from '../../compare/ids/assign';
import type { BodyMatch, Origin, Relation, Status } from '../../compare/matching/types';
import { brepsOf, type Comparison, openQuestions, type Timings } from '../../compare/review/comparison';
import type { Decision } from '../../compare/review/types';
import type { ModelFormat } from '../../files/types';
import type { Model } from '../../model/brep/model';
import { entitiesOf, perKind } from '../../model/brep/topology';
import type { EntityKind, PerKind } from '../../model/brep/types';

export interface ReportedEntity {
  stepId: number | null;
  /** As the input has it. */
  name: string;
  /** The persistent ID that an export gives it. */
  id: string;
  /** The IDs that it was split or merged from, in this revision or an earlier one. */
  from?: string[];
  unconfirmed?: true;
}

export interface ReportedMatch extends Pair<ReportedEntity[]> {
  kind: EntityKind;
  relation: Relation;
  status: Status;
  confidence: number;
  reasons: string[];
  origin: Origin;
  decision?: Omit<Decision, 'matchId'>;
}

export interface ReportedInput {
  file: string;
  format: ModelFormat;
  sha256: string;
  entities: PerKind<number>;
  warnings: string[];
}

export interface ReportedBody extends Pair<{ name: string; copies: number; volume: number } | null> {
  moved?: BodyMatch['moved'];
}

export interface MatchReport {
  format: 'namesake-match';
  version: 1;
  inputs: Pair<ReportedInput>;
  openQuestions: number;
  /** Lays the after model onto the before model, column-major; null when they already agree. */
  alignment: Mat4 | null;
  bodies: ReportedBody[];
  matches: ReportedMatch[];
  timings: Timings;
}

function reportInput({ source, brep, warnings }: Model): ReportedInput {
  const entities = perKind((kind) => entitiesOf(brep, kind).length);
  return { file: source.name, format: source.format, sha256: source.sha256, entities, warnings };
}

function reportBody(models: Pair<Model>, match: BodyMatch): ReportedBody {
  const describe = (side: Side): ReportedBody[Side] => {
    const index = match[side];
    if (index === null) return null;
    const { name, placements, volume } = models[side].brep.bodies[index];
    return { name, copies: placements.length, volume };
  };
  return { ...mapPair(describe), moved: match.moved };
}

function reportDecision(decision: Decision | undefined): ReportedMatch['decision'] {
  return decision && { action: decision.action, time: decision.time, note: decision.note };
}

/** The `namesake-match` document. */
export function matchReport(
  { models, matching, timings, decisions }: Comparison,
  identities: Pair<Identities> = assignIds(brepsOf(models), matching),
): MatchReport {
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
          return {
            stepId,
            name,
            id,
            ...(parents.length > 0 && { from: parents }),
            ...(unconfirmed && { unconfirmed }),
          };
        }),
      ),
      reasons: match.reasons,
      origin: match.origin,
      decision: reportDecision(decisions?.get(match.id)),
    }),
  );
  return {
    format: 'namesake-match',
    version: 1,
    inputs: mapPair((side) => reportInput(models[side])),
    openQuestions: openQuestions(matching).length,
    alignment: matching.alignment,
    bodies: matching.bodies.map((body) => reportBody(models, body)),
    matches,
    timings: { loadMs: Math.round(timings.loadMs), matchMs: Math.round(timings.matchMs) },
  };
}

/** One list item a line: a large report stays small, and `grep` and `diff` work on it. */
export function reportJson(report: object): string {
  const fields = Object.entries(report).map(([key, value]) => {
    const isList = Array.isArray(value) && typeof value[0] === 'object';
    const text = isList
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
    return `  "${key}": ${text}`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}
