import type { ComponentType, ReactNode } from 'react';
import { ExchangeView } from '../exchange/ExchangeView';
import { Editor } from './Editor';

interface HistoryPanel {
  title: string;
  /** Fills the tab, and puts `header` (the macro's name and the choice of panel) at the top of its left side. */
  Panel: ComponentType<{ header: ReactNode }>;
}

export const PANELS: HistoryPanel[] = [
  { title: 'Edit', Panel: Editor },
  { title: 'Exchange', Panel: ExchangeView },
];
