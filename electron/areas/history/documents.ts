import { mapPair, SIDES } from '../../../kernel/base/pair';
import type { ModelSource } from '../../../kernel/files/types';
import type { AreaContext } from '../context';
import type { BodyChoice } from './contract';
import type { HistoryDesk } from './desk';

/** Brings FreeCAD documents onto the desk, and asks which body where there are several. */
export class FreecadDocuments {
  /** What the window is asking, and what the answer is for: one document, or the review's models. */
  private asking: { choice: BodyChoice; source: ModelSource | null } | null = null;

  constructor(
    private readonly context: AreaContext,
    private readonly desk: HistoryDesk,
    private readonly confirmLeaving: () => Promise<void>,
  ) {}

  get choice(): BodyChoice | null {
    return this.asking?.choice ?? null;
  }

  async open(source: ModelSource): Promise<void> {
    const bodies = source.body === undefined ? await this.bodiesOf(source) : [];
    if (bodies.length > 1) return this.ask({ choice: { name: source.name, bodies }, source });
    const { macro, report } = await this.context.task(`Importing ${source.name}`, (task) =>
      this.context.pool.run('importFreecad', source, { ...task, affinity: 'history' }),
    );
    await this.confirmLeaving();
    await this.desk.open(macro, { imported: { path: source.path, report } });
    this.context.emit('tab.show', 'history');
  }

  /** For a model of the review that opened as its final solids. False when it has no body to offer. */
  async offerBodies(source: ModelSource): Promise<boolean> {
    const bodies = await this.bodiesOf(source);
    if (bodies.length > 0) this.ask({ choice: { name: source.name, bodies }, source: null });
    return bodies.length > 0;
  }

  /** Null backs out. */
  async choose(body: string | null): Promise<void> {
    const { asking } = this;
    this.ask(null);
    if (!asking || body === null) return;
    await (asking.source ? this.open({ ...asking.source, body }) : this.reviewBody(body));
  }

  /** Compares that body of each document, in place of all their solids. */
  private async reviewBody(body: string): Promise<void> {
    const { context } = this;
    const { models } = context.requireReview();
    const options = { mesh: true, rendition: true };
    await context.task(`Importing ${body}`, async (task) => {
      const loaded = await Promise.all(
        SIDES.map((side) => {
          const source = { ...models[side].source, body };
          return source.format === 'freecad' ? context.pool.run('loadModel', { source, options }, task) : models[side];
        }),
      );
      await context.openReview(
        mapPair((side) => loaded[SIDES.indexOf(side)]),
        task,
      );
    });
  }

  private bodiesOf(source: ModelSource): Promise<BodyChoice['bodies']> {
    return this.context.task(`Reading ${source.name}`, (task) => this.context.pool.run('freecadBodies', source, task));
  }

  private ask(asking: FreecadDocuments['asking']): void {
    this.asking = asking;
    this.context.emit('history.asking', this.choice);
    if (asking) this.context.emit('tab.show', 'history');
  }
}
