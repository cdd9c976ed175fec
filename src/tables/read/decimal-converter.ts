import { numberOf } from "../../runtime/reading/numbers";
import type { ColumnBuffers } from "./batch";
import { DecimalWidth } from "./digits";
import { MissingCodes } from "./missing-codes";
import { pack } from "./pack";
import type { ColumnPlan } from "./plan";
import type { RowBatch } from "./rows";
import { Tally } from "./tally";

/** Converts a column of numbers that doubles would round. They travel as text, and the database casts them. */
export class DecimalConverter {
  readonly misfits = new Tally();
  readonly width: DecimalWidth;
  readonly codes: MissingCodes;

  constructor(
    readonly plan: ColumnPlan,
    private readonly missingWords: ReadonlySet<string>,
  ) {
    this.width = new DecimalWidth(plan.name);
    this.codes = new MissingCodes(plan.missingCodes);
  }

  convert({ records, rows }: RowBatch): ColumnBuffers {
    const { name, position, decimal, limits } = this.plan;
    const literals = Array.from(rows, (row) => {
      const text =
        position < records.width(row) ? records.text(records.firstField[row] + position).trim() : "";
      if (text === "" || this.missingWords.has(text)) return null;
      const literal = numberOf(text, decimal, limits)?.literal;
      if (literal !== undefined)
        return this.codes.meansMissing(Number(literal)) ? null : this.width.add(literal);
      this.misfits.add(records.lines[row], text);
      return null;
    });
    return pack(name, "text", literals);
  }
}
