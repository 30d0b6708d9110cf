/** The rewrites of a feature as geometry, in the order in which they are tried. */
export const METHODS = ['faces', 'boundary', 'solids', 'full'] as const;
export type Method = (typeof METHODS)[number];

export const METHOD_LABELS: Record<Method, string> = {
  faces: 'delta faces',
  boundary: 'delta boundary',
  solids: 'delta solids',
  full: 'full geometry',
};
