import { titleCaseSql, trimmedSql } from "../../steps/text/text-sql";
import { asText, asWhole, type SheetFunction } from "../term";
import { formattedSql } from "./formats";

const ofText = (sql: (text: string) => string): SheetFunction => ({
  takes: "text",
  sql: (text) => sql(asText(text)),
});
const end = (call: string): SheetFunction => ({
  takes: "text, [characters]",
  sql(text, count) {
    const length = count ? asWhole(count) : "1";
    // SQL would take a negative count from the other end.
    return `${call}(${asText(text)}, ${/^\d+$/.test(length) ? length : `case when ${length} >= 0 then ${length} end`})`;
  },
});
const concat: SheetFunction = {
  takes: "text, …",
  sql: (...texts) => `concat(${texts.map(asText).join(", ")})`,
};

const finding = (folded: (text: string) => string): SheetFunction => ({
  takes: "part, text, [start]",
  sql(part, text, start) {
    const from = start ? asWhole(start) : "1";
    return `(nullif(instr(${folded(`substring(${asText(text)}, ${from})`)}, ${folded(asText(part))}), 0) + ${from} - 1)`;
  },
});

const beside = (sql: (text: string, place: string, mark: string) => string): SheetFunction => ({
  takes: "text, separator",
  sql: (text, mark) => sql(asText(text), `nullif(instr(${asText(text)}, ${asText(mark)}), 0)`, asText(mark)),
});

/** Commas are dropped only where they group thousands. */
const value = ofText((text) => {
  const plain = String.raw`regexp_replace(${text}, '[\s$€£%]', '', 'g')`;
  const grouped = String.raw`regexp_full_match(${plain}, '[-+]?\d{1,3}(,\d{3})+(\.\d*)?')`;
  return `(try_cast(case when ${grouped} then replace(${plain}, ',', '') else ${plain} end as double) / case when contains(${text}, '%') then 100 else 1 end)`;
});

export const TEXT_FUNCTIONS: Record<string, SheetFunction> = {
  concatenate: concat,
  concat,
  textjoin: {
    takes: "separator, skip empty, text, …",
    sql: (separator, skips, ...texts) =>
      `concat_ws(${asText(separator)}, ${texts.map((text) => `case when ${skips.sql} then nullif(${asText(text)}, '') else coalesce(${asText(text)}, '') end`).join(", ")})`,
  },
  left: end("left"),
  right: end("right"),
  mid: {
    takes: "text, start, characters",
    sql: (text, start, count) => `substring(${asText(text)}, ${asWhole(start)}, ${asWhole(count)})`,
  },
  len: ofText((text) => `length(${text})`),
  lower: ofText((text) => `lower(${text})`),
  upper: ofText((text) => `upper(${text})`),
  proper: ofText(titleCaseSql),
  trim: {
    ...ofText(trimmedSql),
    differs: () => "TRIM also removes repeated spaces",
    alsoSql: true,
  },
  substitute: { takes: "text, old, new", sql: (...texts) => `replace(${texts.map(asText).join(", ")})` },
  replace: {
    takes: "text, start, characters, new",
    sql: (text, start, count, by) =>
      `(left(${asText(text)}, ${asWhole(start)} - 1) || ${asText(by)} || substring(${asText(text)}, ${asWhole(start)} + ${asWhole(count)}))`,
    alsoSql: true,
  },
  find: finding((text) => text),
  search: finding((text) => `lower(${text})`),
  textbefore: beside((text, place) => `left(${text}, ${place} - 1)`),
  textafter: beside((text, place, mark) => `substring(${text}, ${place} + length(${mark}))`),
  exact: { takes: "text, text", sql: (a, b) => `(${asText(a)} = ${asText(b)})` },
  rept: { takes: "text, times", sql: (text, times) => `repeat(${asText(text)}, ${asWhole(times)})` },
  char: { takes: "code", sql: (code) => `chr(${asWhole(code)})` },
  value,
  numbervalue: value,
  text: { takes: "value, format", sql: formattedSql },
};
