/** A macro that grows by one verified feature at a time, and knows which of its features each FreeCAD object became. */
import { column, compose, type Mat4 } from '../../base/transform';
import { fileNamer } from '../exchange/files';
import { entriesOf, macroOf } from '../exchange/history';
import { Receiver } from '../exchange/receiver';
import { type CommandTag, specOf } from '../macro/commands';
import { composeCommand, type Values } from '../macro/compose';
import { featuresOf } from '../macro/features';
import { makeNode } from '../macro/fields';
import { type Frame, frameOf, PRINCIPAL_PLANES } from '../macro/frame';
import { FeatureError, type Macro, type MacroNode } from '../macro/types';
import { parseName } from '../naming/grammar';
import { pinnedSelection } from '../replay/pins';
import type { HistoryObject, ReplayState } from '../replay/state';
import { advance, type Step } from '../replay/step';
import type { NamedSolid, Shape, Workspace } from '../solids/shapes';
import { Crashes } from './crashes';
import type { DocumentObject } from './document';
import { placementProperty } from './properties';
import { readStoredShape } from './stored-shapes';

export interface Command {
  tag: CommandTag;
  name: string;
  /** A value under a reference is the thing to select. */
  values: Values;
  /** What stands inside a sketch. */
  members?: Command[];
}

/** Yields the ways in which a feature may be meant, likeliest first. Each is one command or, rarely, a run of them. */
export type Translator = (translation: Translation, feature: DocumentObject) => Iterable<Command[]>;

/** The history just after one solid feature. */
export interface Stage {
  state: ReplayState;
  /** The feature's commands, and then those of the sketches and planes that stand on it. */
  commands: MacroNode[];
}

/** Commands that have been built on the latest stage, and are yet to be kept or released. */
export interface Trial {
  commands: MacroNode[];
  steps: Step[];
}

/** Persistent names overlook case and spaces, so no two features may differ only in those. */
const keyOf = (name: string): string => name.replace(/\s/g, '').toLowerCase();

export class Translation {
  readonly receiver: Receiver;
  /** By the `file_path` that the macro gives them. */
  readonly files: Record<string, Uint8Array> = {};
  readonly fileFor: ReturnType<typeof fileNamer>;
  /** Clauses on the feature in hand: where an edit will not carry over as it does in FreeCAD. */
  notes: string[] = [];
  /** The object that each name in the macro was made for. */
  readonly sources = new Map<string, DocumentObject>();
  private readonly stages: Stage[];
  private readonly stageAfter = new Map<DocumentObject, Stage>();
  private readonly made = new Map<string, unknown>();
  private readonly taken = new Set([...Object.keys(PRINCIPAL_PLANES).map(keyOf), '0']);
  private selections = 0;

  /** `toModel` is the body's placement. `macroName` is the file name that the geometry files are named after. */
  constructor(
    readonly space: Workspace,
    readonly toModel: Mat4,
    macroName: string,
    readonly crashes: Crashes = new Crashes(),
  ) {
    this.receiver = space.own(new Receiver(space.oc));
    this.fileFor = fileNamer(macroName);
    this.stages = [{ state: this.receiver.state, commands: [] }];
  }

  get latest(): Stage {
    return this.stages[this.stages.length - 1];
  }

  get solid(): NamedSolid {
    if (!this.receiver.state.solid) throw new FeatureError('there is no solid yet');
    return this.receiver.state.solid;
  }

  /** Undefined for an object that is no feature of this body, or has not been translated yet. */
  stageOf(object: DocumentObject): Stage | undefined {
    return this.stageAfter.get(object);
  }

  /** Works a value out once for each object and purpose. */
  once<T>(object: DocumentObject, purpose: string, make: () => T): T {
    const key = `${object.name} ${purpose}`;
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as T;
  }

  /** The object's label, or the name of something that is made for it, such as its `plane`. */
  nameOf(object: DocumentObject, helper = ''): string {
    return this.once(object, `name ${helper}`, () =>
      this.freshName(`${object.label} ${helper}`.trim(), helper ? undefined : object),
    );
  }

  freshName(wanted: string, source?: DocumentObject): string {
    let name = wanted;
    for (let copy = 2; this.taken.has(keyOf(name)); copy++) name = `${wanted} (${copy})`;
    this.taken.add(keyOf(name));
    if (source) this.sources.set(name, source);
    return name;
  }

  /** In model space. */
  frameOf(object: DocumentObject): Frame {
    const placement = compose(this.toModel, placementProperty(object));
    return frameOf(column(placement, 3), column(placement, 0), column(placement, 1));
  }

  /** In model space. */
  shapeOf(object: DocumentObject, property = 'Shape'): Shape | null {
    return this.once(object, property, () => readStoredShape(this.space, object, this.toModel, property));
  }

  /** Adds a sketch or a datum plane. One on a face stands at the stage at which it was attached, as the face may go. */
  addSupport(command: Command, stage: Stage = this.latest): HistoryObject {
    const commands = this.compose(command, stage.state);
    const [feature] = featuresOf(macroOf([commands]));
    const step = advance(this.space.oc, { ...this.receiver.state, solid: stage.state.solid }, feature, {});
    if (step.status !== 'built') throw new FeatureError(`${command.name}: ${step.failure?.cause ?? step.notes[0]}`);
    this.receiver.keep({ ...step, state: { ...this.receiver.state, objects: step.state.objects } });
    stage.commands.push(...commands);
    return step.state.objects[step.state.objects.length - 1];
  }

  /** Builds as far as the first command that fails. */
  attempt(run: readonly Command[]): Trial {
    const trial: Trial = { commands: [], steps: [] };
    for (const command of run) {
      const state = trial.steps.at(-1)?.state ?? this.receiver.state;
      const commands = this.compose(command, state);
      const step = advance(this.space.oc, state, featuresOf(macroOf([commands]))[0], this.files);
      trial.commands.push(...commands);
      trial.steps.push(step);
      if (step.status === 'failed') break;
    }
    return trial;
  }

  /** Closes the stage of `objects`. The receiver has kept what `commands` built. */
  complete(objects: readonly DocumentObject[], commands: MacroNode[]): void {
    this.stages.push({ state: this.receiver.state, commands });
    for (const object of objects) this.stageAfter.set(object, this.latest);
  }

  /** Without the sketches and planes that served only features which became geometry. */
  macro(): Macro {
    const entries = entriesOf(macroOf(this.stages.map(({ commands }) => commands)));
    const needed = new Set(entries.filter(({ isSolid }) => isSolid).flatMap((entry) => [entry, ...entry.supports]));
    const kept = entries.filter((entry) => needed.has(entry));
    // A sketch's own selections stand within its commands, and are not to be written before it as well.
    return macroOf(kept.map(({ commands }) => [...new Set(commands)]));
  }

  private compose({ tag, name, values, members }: Command, state: ReplayState): MacroNode[] {
    const selections: MacroNode[] = [];
    const select = (entity: string): string => {
      const faces = parseName(entity)?.faces.length;
      const isFeature = state.objects.some((each) => each.name === entity && !each.plane && !each.sketch);
      const object = specOf(tag)?.role === 'constraint' ? 'SKETCHSEGMENT' : isFeature ? 'FEATURE' : 'OBJECT';
      const type_edit = faces ? (['FACE', 'EDGE'][faces - 1] ?? 'VERTEX') : object;
      const reference = `Reference${++this.selections}`;
      const selection = composeCommand('SELECT_Object', reference, { type_edit, entity, picking_point: [0, 0, 0] });
      selections.push(pinnedSelection(this.space, state, selection));
      return reference;
    };
    const command = composeCommand(tag, name, values, select);
    if (!members) return [...selections, command];
    const close = makeNode('SKETCH_Close', command.children.slice(0, 1));
    return [...selections, command, ...members.flatMap((member) => this.compose(member, state)), close];
  }
}
