import { cross, dot, norm, type Vec3 } from '../../base/vector';

export const DEGREE = Math.PI / 180;
/** mm. Exporters round coordinates and fit curves to about this. */
export const SAME_LENGTH = 0.004;
/** Radians. Well under the least draft that anyone models, 0.25°. */
export const SAME_ANGLE = 0.1 * DEGREE;
/** Radians. A face that leans further is a slope and no longer a drafted wall. */
export const MAX_DRAFT = 16 * DEGREE;

export const sameLength = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_LENGTH;
/** Either way round. */
export const parallel = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) <= SAME_ANGLE;
export const square = (a: Vec3, b: Vec3): boolean => Math.abs(dot(a, b)) <= SAME_ANGLE;
export const sameDirection = (a: Vec3, b: Vec3): boolean => parallel(a, b) && dot(a, b) > 0;
export const upright = (normal: Vec3, up: Vec3): boolean => Math.abs(dot(normal, up)) <= Math.sin(MAX_DRAFT);
