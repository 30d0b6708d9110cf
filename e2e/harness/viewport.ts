/** A viewport is one canvas, so tests ask it where things are. */
import type { ViewportProbe } from '../../renderer/viewport/probe';
import type { LayerEntity, ScreenPoint } from '../../renderer/viewport/types';
import type { App } from './app';

type Probed = { namesakeViewport: ViewportProbe };

/** Where a click picks the entity. The view is turned if it has to be. */
export async function locate({ page }: App, entity: LayerEntity): Promise<ScreenPoint> {
  const point = await page.evaluate((wanted) => (window as unknown as Probed).namesakeViewport.locate(wanted), entity);
  if (!point) throw new Error(`No view shows ${entity.kind} ${entity.index} of ${entity.layer}.`);
  return point;
}

export async function clickEntity(app: App, entity: LayerEntity): Promise<void> {
  const { x, y } = await locate(app, entity);
  await app.page.mouse.click(x, y);
}

export function drawn({ page }: App): Promise<ReturnType<ViewportProbe['drawn']>> {
  return page.evaluate(() => (window as unknown as Probed).namesakeViewport.drawn());
}

/** Waits until the main process has nothing to do and the window has drawn what it was told. */
export async function settled(app: App): Promise<void> {
  await app.idle();
  await app.page.evaluate('new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))');
}
