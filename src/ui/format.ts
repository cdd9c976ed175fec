export const formatCount = (count: number) => Math.round(count).toLocaleString("en-US");

export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined || Number.isNaN(value)) return "–";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return value.toExponential(digits - 2);
  return size >= 10 ** digits
    ? formatCount(value)
    : value.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

export const formatPercent = (share: number) => `${(share * 100).toFixed(1)}%`;

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${formatNumber(bytes / 1000 ** power, 3)} ${["bytes", "kB", "MB", "GB"][power]}`;
}

export const formatDuration = (seconds: number) =>
  seconds < 10 ? `${seconds.toFixed(1)} s` : formatWholeSeconds(seconds);

export function formatWholeSeconds(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}
