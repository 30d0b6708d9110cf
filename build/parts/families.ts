import { bracket } from './bracket';
import { cover } from './cover';
import type { Family } from './family';
import { angle, cooler, coupling, lever, shaft, tray } from './histories';

export const FAMILIES: Family[] = [bracket, cover, angle, lever, shaft, tray, cooler, coupling];
