import type { ComponentType } from 'react';
import type { TabName } from '../../electron/ipc/views';
import { useApp } from '../state/app';

export interface Chrome extends Record<'Subject' | 'Actions' | 'Status', ComponentType> {
  /** What dropping files on the window does. */
  drop: { label: string; run(paths: string[]): void };
}

export interface Tab {
  name: TabName;
  title: string;
  /** Mounted when first shown, and from then on only hidden, so that it keeps its state. */
  Panel: ComponentType;
  /** For a tab with a document of its own: what the toolbar and the status bar show in place of the review's. */
  chrome?: Partial<Chrome>;
}

const ORDER: TabName[] = ['matches', 'history', 'features', 'assembly'];

/** A folder of the renderer becomes a tab by exporting `tab` from its tab.ts. */
export const TABS: Tab[] = Object.values(import.meta.glob<Tab>('../*/tab.ts', { eager: true, import: 'tab' })).sort(
  (a, b) => ORDER.indexOf(a.name) - ORDER.indexOf(b.name),
);

export const useChrome = (): Partial<Chrome> | undefined =>
  useApp((app) => TABS.find(({ name }) => name === app.tab)?.chrome);
