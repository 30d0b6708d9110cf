import type { Tab } from '../shell/tabs';
import { FeaturesTab } from './FeaturesTab';

export const tab: Tab = { name: 'features', title: 'Features', Panel: FeaturesTab };
