import type { Relation } from '../../matching/types';
import type { Rgb } from '../pictures/paint';

/** The workbench's light theme, which people with each kind of colour blindness tell apart. */
export const COLOURS: Record<Relation, Rgb> = {
  same: [211, 215, 221],
  modified: [242, 178, 48],
  split: [108, 195, 238],
  merged: [220, 140, 187],
  regrouped: [141, 118, 220],
  added: [23, 173, 131],
  deleted: [226, 96, 43],
};

/** For an unchanged face that a close-up is about. */
export const POINTED_OUT: Rgb = [47, 125, 246];

export const cssColour = (colour: Rgb): string => `rgb(${colour.join(',')})`;
