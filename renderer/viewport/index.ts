export { STANDARD_VIEWS } from './camera';
export { Legend, type LegendItem } from './Legend';
export type { Callout, Entities, Highlight, Layer, Picked, Strokes, View } from './types';
export { Viewport, type ViewportHandle } from './Viewport';
