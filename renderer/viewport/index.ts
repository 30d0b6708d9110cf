export { STANDARD_VIEWS } from './camera';
export { Legend, type LegendItem } from './Legend';
export type { Entities, Highlight, Layer, Picked, View } from './types';
export { Viewport, type ViewportHandle } from './Viewport';
