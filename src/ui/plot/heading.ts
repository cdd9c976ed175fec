import { LINE_BREAK } from "./escape";
import type { Palette } from "./palette";
import type { Drawing } from "./render";

interface Heading {
  title?: string;
  /** In small print, under the title. */
  note?: string;
}

const SIZES = { title: 16, note: 11.5 };
const INSET = 12;
const LINE_HEIGHT = 1.3;
/** A generous mean width of a letter, in ems. */
const LETTER_WIDTH = 0.56;

/** plotly does not wrap text. */
function wrap(text: string | undefined, size: number, width: number): string[] {
  const most = Math.max(10, Math.floor((width - 2 * INSET) / (size * LETTER_WIDTH)));
  const lines = text?.trim().match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, "gu"));
  return lines ?? [];
}

const linesOf = ({ title, note }: Heading, width: number) => ({
  title: wrap(title, SIZES.title, width),
  note: wrap(note, SIZES.note, width),
});

export function headingHeight(heading: Heading, width: number): number {
  const { title, note } = linesOf(heading, width);
  return Math.ceil(LINE_HEIGHT * (title.length * SIZES.title + note.length * SIZES.note));
}

export function withHeading(drawing: Drawing, heading: Heading, palette: Palette, width: number): Drawing {
  const height = headingHeight(heading, width);
  if (height === 0) return drawing;
  const lines = linesOf(heading, width);
  const title = {
    text: lines.title.join(LINE_BREAK),
    font: { size: SIZES.title, color: palette.text, weight: 600 },
  };
  const note = { text: lines.note.join(LINE_BREAK), font: { size: SIZES.note, color: palette.muted } };
  // A subtitle is drawn only under a title.
  const [first, subtitle] = title.text ? [title, note.text ? note : undefined] : [note];
  const place = { x: INSET / width, xanchor: "left", y: 1, yanchor: "top", pad: { t: INSET + 6 } } as const;
  return {
    ...drawing,
    layout: {
      ...drawing.layout,
      title: { ...first, subtitle, ...place },
      margin: { l: 56, r: 16, b: 46, t: height + 42 },
    },
  };
}
