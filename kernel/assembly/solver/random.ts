/** Numbers from -1 to 1, the same on every run, so that one assembly always gives one result. */
export function seededRandom(): () => number {
  let state = 20_200_108;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return (2 * state) / 2_147_483_647 - 1;
  };
}
