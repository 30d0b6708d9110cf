import './controls.css';
import './panels.css';

export { Button, Chip, IconButton, Kbd, Segmented } from './buttons';
export { Dialog } from './Dialog';
export { Badge, Banner, EmptyState, Facts, ProgressBar, Section, Swatch, type Tone } from './display';
export { CopyButton, LongName, SearchField } from './fields';
export { LengthField } from './LengthField';
export { ContextMenu, Menu, type MenuItem } from './Menu';
export { usePreferences, useUnit } from './preferences';
export { VirtualList } from './VirtualList';
export { Workspace } from './Workspace';
