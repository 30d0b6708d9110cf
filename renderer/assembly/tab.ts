import type { Tab } from '../shell/tabs';
import { AssemblyTab } from './AssemblyTab';
import { Actions, Status, Subject } from './chrome';

export const tab: Tab = {
  name: 'assembly',
  title: 'Assembly',
  Panel: AssemblyTab,
  chrome: { Subject, Actions, Status },
};
