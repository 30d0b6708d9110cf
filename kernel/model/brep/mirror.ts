import { fromColumns, type Mat4 } from '../../base/transform';

/** The reflection in the YZ plane. */
export const MIRROR: Mat4 = fromColumns([-1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]);
