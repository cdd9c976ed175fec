import type { Extent } from "./limits";

/** The start of a sheet, a row or a cell, and the slash of a tag that is empty. */
const TAG = /<(?:\w+:)?(table|table-row|(?:covered-)?table-cell)(?=[\s/>])[^<>]*?(\/?)>/g;
const REPEATS = /number-(?:rows|columns)-repeated\s*=\s*["']([^"']*)/;
const MOMENT = /\s\w+:(date|time)-value="([^"]*)"/;
const DURATION = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;

export const isOdsPart = (name: string) => /^(content\.xml|styles\.xml|META-INF\/manifest\.xml)$/.test(name);

/**
 * Starts a cell's text, as no character of XML can. Then come `d` and an ISO date, or a number of days after `s` or
 * `m`, for a time that is shown to the second or to the minute.
 */
export const ODS_MOMENT = "\x01";

function daysIn(duration: string): number {
  const [, sign, ...parts] = DURATION.exec(duration) ?? ["", "", "NaN"];
  const [days, hours, minutes, seconds] = [0, 1, 2, 3].map((at) => Number(parts[at] ?? 0));
  return (sign ? -1 : 1) * (days + (hours * 3600 + minutes * 60 + seconds) / 86_400);
}

/** The library loses a duration's sign and fractions of a second, and shifts early dates. So these pass as text. */
function withMomentAsText(tag: string, following: string): string {
  const [attribute, kind, value] = MOMENT.exec(tag) ?? [];
  if (!attribute) return tag;
  const precision = /^\s*<text:p>-?\d+:\d\d</.test(following) ? "m" : "s";
  const text = ODS_MOMENT + (kind === "date" ? `d${value}` : precision + daysIn(value));
  return tag
    .replace(attribute, () => ` office:string-value="${text}"`)
    .replace(/value-type="(date|time)"/g, 'value-type="string"');
}

/** The sheets of an ods file, checked and made fit for the library. One tag can repeat a cell without end. */
export function preparedOdsPart(xml: string, extent: Extent): string {
  let [row, column, rowRepeats] = [0, 0, 1];
  return xml.replace(TAG, (tag, name: string, isEmpty: string, at: number) => {
    const repeats = Number(REPEATS.exec(tag)?.[1] ?? 1);
    if (!(repeats >= 1)) throw new Error("A repeat count is invalid");
    if (name === "table") {
      extent.nextSheet();
      row = 0;
    } else if (name === "table-row") [row, column, rowRepeats] = [row + repeats, 0, repeats];
    else column += repeats;
    // A formula without a saved result is given to the library as a numeric cell that has no value.
    if (isEmpty && /:formula=/.test(tag) && !tag.includes("value-type"))
      tag = `${tag.slice(0, -2)} office:value-type="float"/>`;
    const following = isEmpty ? "" : xml.slice(at + tag.length, at + tag.length + 80);
    const holdsNothing = (isEmpty || /^\s*<\//.test(following)) && !tag.includes("value-type");
    if (name !== "table-cell" || holdsNothing) return tag;
    extent.reach(row, column);
    extent.addBytes(tag.length * repeats * rowRepeats);
    if (!isEmpty) return withMomentAsText(tag, following);
    // The library passes over a value whose tag is empty.
    return `${withMomentAsText(tag, "").slice(0, -2)}><text:p></text:p></table:table-cell>`;
  });
}
