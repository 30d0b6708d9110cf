import type { Tab } from '../shell/tabs';
import { HistoryTab } from './HistoryTab';
import { connectHistory } from './store';

void connectHistory();

export const tab: Tab = { name: 'history', title: 'History', Panel: HistoryTab };
