import type { ComponentType } from 'react';
import type { TabName } from '../../electron/ipc/views';

export interface Tab {
  name: TabName;
  title: string;
  /** Mounted when first shown, and from then on only hidden, so that it keeps its state. */
  Panel: ComponentType;
}

const ORDER: TabName[] = ['matches', 'history', 'features', 'assembly'];

/** A folder of the renderer becomes a tab by exporting `tab` from its tab.ts. */
export const TABS: Tab[] = Object.values(import.meta.glob<Tab>('../*/tab.ts', { eager: true, import: 'tab' })).sort(
  (a, b) => ORDER.indexOf(a.name) - ORDER.indexOf(b.name),
);
