import { forecastFields } from "../../../../forecast/schema";
import { namesAmount, namesLevel } from "../../../../forecast/series/value-names";
import { useTable } from "../../../store/states";
import { Checkbox } from "../../../widgets/Checkbox";
import { Select } from "../../../widgets/Select";
import type { SetupProps } from "./props";
import { isNumeric } from "./suggest";

const REPEATS = [
  { value: "sum", label: "total" },
  { value: "mean", label: "average" },
  { value: "last", label: "last value" },
] as const;

const PERIODS = [{ value: "" as const, label: "each value" }, ...forecastFields.every.unwrap().options];

const GAPS = [
  { value: "zero", label: "counts as zero" },
  { value: "interpolate", label: "is filled from both sides" },
  { value: "carry", label: "is filled from earlier values" },
] as const;

/** What is forecast, in words: "the total of amount, by week of date, for each shop". */
export function Sentence({ cell, update }: SetupProps) {
  const columns = useTable(cell.table)?.columns ?? [];
  const others = columns.filter(({ name }) => name !== cell.value);
  const namesOf = (list: typeof columns) => list.map(({ name }) => name);
  const regressorsBut = (taken: string) => cell.regressors.filter((name) => name !== taken);

  function chooseValue(value: string) {
    // A level, such as a temperature, is never meant to be summed, nor to be zero on a day without a reading.
    const level = namesLevel(value) && !namesAmount(value) && cell.repeats === "sum";
    const amount = namesAmount(value) && !namesAmount(cell.value);
    update({
      value,
      regressors: regressorsBut(value),
      ...(level && { repeats: "mean", gaps: undefined, total: undefined }),
      ...(amount && { repeats: "sum" }),
    });
  }

  return (
    <div className="forecast-sentence" role="group" aria-label="What to forecast">
      <p>
        <span>
          Forecast the
          <Select
            aria-label="Rows of one step"
            title="How the rows of one step become one value."
            value={cell.repeats ?? "mean"}
            options={REPEATS}
            onChange={(repeats) => update({ repeats })}
          />
        </span>
        <span>
          of
          <Select
            aria-label="Value"
            value={cell.value}
            options={namesOf(columns.filter(isNumeric))}
            onChange={chooseValue}
          />
        </span>
        <span>
          by
          {cell.time && (
            <Select
              aria-label="Period"
              title="Gathers the rows into periods. With each value, the rows are taken as they are spaced."
              value={cell.every}
              options={PERIODS}
              onChange={(every) => update({ every: every || undefined })}
            />
          )}
        </span>
        <span>
          {cell.time && "of"}
          <Select
            aria-label="Time"
            title="Dates, timestamps or numbers. The rows need not be sorted."
            value={cell.time}
            options={[{ value: "", label: "the order of the rows" }, ...namesOf(others)]}
            onChange={(time) =>
              update({
                time: time || undefined,
                every: time ? cell.every : undefined,
                regressors: regressorsBut(time),
              })
            }
          />
        </span>
        <span>
          {cell.series ? "for each" : "for"}
          <Select
            aria-label="One series for each"
            title="Each value of this column is forecast on its own."
            value={cell.series}
            options={[
              { value: "", label: "all rows together" },
              ...namesOf(others).filter((name) => name !== cell.time),
            ]}
            onChange={(series) => update({ series: series || undefined, regressors: regressorsBut(series) })}
          />
        </span>
      </p>
      <p>
        <span>
          {cell.every === "hour" ? "An" : "A"} {cell.every ?? "step"} without a value
          <Select
            aria-label="Gaps"
            title="Choose zero where no row means that nothing was sold."
            value={cell.gaps ?? "interpolate"}
            options={GAPS}
            onChange={(gaps) => update({ gaps })}
          />
        </span>
        {cell.series && (
          <Checkbox
            hint="One more series, whose forecast is the sum of the others."
            checked={cell.total ?? false}
            onChange={(total) => update({ total: total || undefined })}
          >
            Add their total
          </Checkbox>
        )}
      </p>
    </div>
  );
}
