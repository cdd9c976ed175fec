/** Numbers parted by commas, semicolons, spaces or ×, with or without brackets. What is no number gives NaN. */
export const parseNumbers = (text: string): number[] =>
  text
    .replaceAll("−", "-")
    .split(/[\s,;×x[\]()]+/)
    .filter(Boolean)
    .map(Number);
