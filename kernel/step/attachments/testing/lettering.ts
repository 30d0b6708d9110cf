/** Text as strokes, as CAD systems export graphic PMI. Each glyph is polylines of digit pairs on a grid of 4 by 8. */
type Point = [number, number];

const ROUND = '10 01 07 18 38 47 41 30 10';
const GLYPHS: Record<string, string> = {
  0: ROUND,
  1: '16 28 20',
  2: '07 18 38 47 45 00 40',
  3: '07 18 38 47 45 34 14,34 43 41 30 10 01',
  4: '30 38 02 42',
  5: '48 08 05 35 44 41 30 10 01',
  6: '47 38 18 07 01 10 30 41 44 35 05',
  8: '14 05 07 18 38 47 45 34 14 03 01 10 30 41 43 34',
  A: '00 28 40,13 33',
  B: '00 08 38 47 45 34 04,34 43 41 30 00',
  C: '47 38 18 07 01 10 30 41',
  '.': '20 21',
  '±': '05 45,23 27,01 41',
  Ø: '12 03 05 16 36 45 43 32 12,01 47',
  '▱': '02 16 56 42 02',
  'Ⓜ': '12 16 24 36 32,10 01 07 18 38 47 41 30 10',
  '⊥': '01 41,21 27',
  '⌖': '12 03 05 16 36 45 43 32 12,20 28,04 44',
};
const [ADVANCE, MARGIN, HEIGHT] = [6, 2, 8];

/** In units of the text's height, from the left end of its middle line. Cells are boxed when there is a `|`. */
export function lettering(text: string): Point[][] {
  const strokes: Point[][] = [];
  let x = 0;
  for (const cell of text.split('|').filter(Boolean)) {
    const left = x;
    x += MARGIN;
    for (const character of cell) {
      for (const line of GLYPHS[character]?.split(',') ?? [])
        strokes.push(line.split(' ').map((pair) => [x + Number(pair[0]), Number(pair[1])]));
      x += ADVANCE;
    }
    const [low, high] = [-MARGIN, HEIGHT + MARGIN];
    if (text.includes('|'))
      strokes.push([
        [left, low],
        [x, low],
        [x, high],
        [left, high],
        [left, low],
      ]);
  }
  return strokes.map((line) => line.map(([across, up]) => [across / HEIGHT, up / HEIGHT - 0.5]));
}
