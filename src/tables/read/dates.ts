import { dayNumber, MICROS_A_DAY } from "../../runtime/reading/dates";

/** Far below zero unless both bytes are digits, so that any sum it enters is negative too. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 48;
  const ones = bytes[at + 1] - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -100_000;
}

/** Microseconds since 1970 for `2024-01-31` or `2024-01-31 12:30:00.250Z`, read from bytes; else NaN. */
export function isoMoment(bytes: Uint8Array, start: number, end: number): number {
  if (end - start < 10 || bytes[start + 4] !== 45 || bytes[start + 7] !== 45) return NaN;
  const year = twoDigits(bytes, start) * 100 + twoDigits(bytes, start + 2);
  const day = dayNumber(year, twoDigits(bytes, start + 5), twoDigits(bytes, start + 8));
  if (end - start === 10) return day * MICROS_A_DAY;
  if (bytes[end - 1] === 90) end--;
  if (end - start < 19 || (bytes[start + 10] !== 32 && bytes[start + 10] !== 84)) return NaN;
  if (bytes[start + 13] !== 58 || bytes[start + 16] !== 58) return NaN;
  const hour = twoDigits(bytes, start + 11);
  const minute = twoDigits(bytes, start + 14);
  const second = twoDigits(bytes, start + 17);
  if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return NaN;
  if (end - start > 19 && bytes[start + 19] !== 46) return NaN;
  let micros = 0;
  for (let at = start + 20, scale = 100_000; at < end; at++, scale = (scale / 10) | 0) {
    if (bytes[at] < 48 || bytes[at] > 57) return NaN;
    micros += (bytes[at] - 48) * scale;
  }
  return (day * 86_400 + hour * 3600 + minute * 60 + second) * 1e6 + micros;
}
