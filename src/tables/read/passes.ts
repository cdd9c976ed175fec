import type { Batch } from "./batch";
import type { Columns } from "./columns";
import type { LoadControl } from "./options";
import type { RowBatch } from "./rows";
import type { ColumnSurvey } from "./survey";

/** Roughly the share of the time that a pass takes when it only surveys. */
const SURVEY_SHARE = 0.35;
const FIRST_PASS_SHARE = 0.95;

interface Passes {
  surveys: ColumnSurvey[];
  firstPass: AsyncIterable<RowBatch>;
  secondPass(): AsyncIterable<RowBatch>;
  /** The columns, as the surveys have them so far. */
  plan(): Columns;
}

/**
 * Surveys every value, and meanwhile converts the rows as their first chunk suggests. If the whole file calls
 * for anything else, a second pass starts over, so the table never depends on the guess.
 */
export async function* convertRows(
  { surveys, firstPass, secondPass, plan }: Passes,
  { onProgress, signal }: LoadControl,
): AsyncGenerator<Batch, Columns> {
  let guess: Columns | undefined;
  let batches = 0;
  let guessedShare = 0;
  const progress = (share: number) => onProgress?.(guessedShare + (1 - guessedShare) * share);

  for await (const batch of firstPass) {
    signal?.throwIfAborted();
    for (const survey of surveys) survey.add(batch);
    if (++batches === 1) guess = plan();
    else if (guess && Number.isInteger(Math.log2(batches)) && !plan().convertsLike(guess)) guess = undefined;
    if (guess) {
      yield guess.convert(batch);
      guessedShare = FIRST_PASS_SHARE * batch.share;
    }
    progress(guess ? 0 : SURVEY_SHARE * batch.share);
  }

  const columns = batches === 1 ? guess! : plan();
  if (guess && columns.convertsLike(guess)) {
    columns.takeOver(guess);
    onProgress?.(1);
    return columns;
  }
  let startsOver = true;
  for await (const batch of secondPass()) {
    signal?.throwIfAborted();
    yield { ...columns.convert(batch), startsOver };
    startsOver = false;
    progress(SURVEY_SHARE + (1 - SURVEY_SHARE) * batch.share);
  }
  return columns;
}
