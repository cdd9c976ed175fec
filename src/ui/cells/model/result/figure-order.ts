const FIGURE = /^[<>≈≤≥+\s]*([-−]?\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?)(?![-\d])/;
const ABSENT = ["", "–", "missing", "dropped"];
const collator = new Intl.Collator("en", { numeric: true });

/** The number that a written figure starts with. "< 0.0001" is a little less than 0.0001. */
function numberIn(text: string): number | undefined {
  const digits = FIGURE.exec(text)?.[1];
  return digits === undefined
    ? undefined
    : Number(digits.replaceAll(",", "").replace("−", "-")) * (text.startsWith("<") ? 0.999 : 1);
}

/** The positions of written figures in sorted order: numbers, then words, then what is absent. */
export function figureOrder(texts: string[], descending: boolean): number[] {
  const numbers = texts.map(numberIn);
  const group = (at: number) => (numbers[at] !== undefined ? 0 : ABSENT.includes(texts[at]) ? 2 : 1);
  const compare = (a: number, b: number) =>
    group(a) === 0 ? numbers[a]! - numbers[b]! : collator.compare(texts[a], texts[b]);
  return [...texts.keys()].sort((a, b) => group(a) - group(b) || (descending ? -1 : 1) * compare(a, b));
}
