import type { Tab } from '../shell/tabs';
import { HistoryTab, MacroActions } from './HistoryTab';
import { connectHistory } from './store';

void connectHistory();

export const tab: Tab = { name: 'history', title: 'History', Panel: HistoryTab, chrome: { Actions: MacroActions } };
