import type { Tab } from '../shell/tabs';
import { AssemblyTab } from './AssemblyTab';
import { dropFiles } from './actions';
import { Actions, Status, Subject } from './chrome';

export const tab: Tab = {
  name: 'assembly',
  title: 'Assembly',
  Panel: AssemblyTab,
  chrome: { Subject, Actions, Status, drop: { label: 'Add to the assembly', run: dropFiles } },
};
