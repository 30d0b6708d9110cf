import type { Tab } from '../shell/tabs';
import { MatchesTab } from './MatchesTab';

export const tab: Tab = { name: 'matches', title: 'Matches', Panel: MatchesTab };
