/** "12,345.7 mm³", with more decimals for a sliver. */
export function volumeText(volume: number): string {
  const digits = Math.abs(volume) < 100 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 1 };
  return `${volume.toLocaleString('en', digits).replace('-', '−')} mm³`;
}

/** A relative deviation. Below 1e-12 it is only rounding. */
export const deviationText = (deviation: number): string =>
  deviation < 1e-12 ? '< 1e-12' : deviation.toExponential(0);

export const sizeText = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
