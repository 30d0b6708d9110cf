import './controls.css';
import './panels.css';

export { Button, Chip, IconButton, Kbd, Segmented } from './buttons';
export { Dialog } from './Dialog';
export { Badge, Banner, EmptyState, Facts, ProgressBar, Section, Swatch, type Tone } from './display';
export { CopyButton, LongName, SearchField } from './fields';
export { Menu, type MenuItem } from './Menu';
export { VirtualList } from './VirtualList';
export { Workspace } from './Workspace';
