import { useState } from "react";
import { byImportance } from "../why/by-importance";
import { useExplanation } from "../why/Contributions";
import { readRow, type Subject } from "../why/subject";
import { useWork } from "../why/use-work";

/** Up to so many fields are taken in at a glance, in any order. */
const FEW_FIELDS = 6;

function useRow({ model, table }: Subject, row: number) {
  const { result, error } = useWork(model, table && `values ${row}`, () => readRow(table!, row));
  return { values: table && result, isDue: table && !result && !error };
}

/**
 * The real row to start from, if the table is at hand, and the features with the important ones first. Without measured
 * importance, they go by their part in the first row's prediction. There are no `features` until their order is known.
 */
export function useStartingRow(subject: Subject) {
  const { model, report, table } = subject;
  const firstRow = report?.predictions?.rows[0] ?? 0;
  const [chosen, startFrom] = useState<number>();
  const row = chosen !== undefined && table && chosen < table.rowCount ? chosen : firstRow;
  const [first, { values }] = [useRow(subject, firstRow), useRow(subject, row)];

  const toRankBy = !report?.importance && model.features.length > FEW_FIELDS ? first.values : undefined;
  const { result, error } = useExplanation(subject, toRankBy);
  const ranked =
    report?.importance?.map(({ feature }) => feature) ?? result?.contributions.map(({ column }) => column);
  const isReady = !first.isDue && !(toRankBy && !result && !error);
  return {
    start: values ? { row, values } : first.values && { row: firstRow, values: first.values },
    features: isReady ? byImportance(model.features, ranked) : undefined,
    startFrom,
  };
}
