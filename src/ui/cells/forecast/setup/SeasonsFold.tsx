import { forecastFields } from "../../../../forecast/schema";
import { Checkbox } from "../../../widgets/Checkbox";
import { Field } from "../../../widgets/Field";
import { Fold } from "../../../widgets/Fold";
import { NumberListInput } from "../../../widgets/NumberListInput";
import { Select } from "../../../widgets/Select";
import { describePeriods } from "../wording";
import type { SetupProps } from "./props";

const checkPeriods = (periods?: number[]) =>
  periods?.length && forecastFields.periods.safeParse(periods).success
    ? undefined
    : "Enter whole numbers of steps, such as 24, 168.";

export function SeasonsFold({ cell, update, report }: SetupProps) {
  const { periods, every } = cell;
  const source = !periods ? "found" : periods.length > 0 ? "given" : "none";
  const choices = { found: undefined, none: [], given: report?.periods.length ? report.periods : [12] };
  return (
    <Fold title="Seasons" summary={periods ? describePeriods(periods) : "found from the data"}>
      <div className="fields">
        <Field label="Seasons">
          <Select
            value={source}
            options={[
              { value: "found", label: "Find them" },
              { value: "given", label: "Give the periods" },
              { value: "none", label: "No season" },
            ]}
            onChange={(choice) => update({ periods: choices[choice] })}
          />
        </Field>
        {source === "given" && (
          <Field label="Periods" hint="In steps. A day and a week of hourly values are 24, 168.">
            <NumberListInput
              value={periods}
              check={checkPeriods}
              onChange={(periods) => update({ periods }, "periods")}
            />
          </Field>
        )}
        {every && (
          <Checkbox
            hint={`A first or last ${every} that the rows cover only in part has too low a total, so it is usually left out.`}
            checked={cell.partial === "keep"}
            onChange={(keep) => update({ partial: keep ? "keep" : undefined })}
          >
            Keep unfinished {every}s
          </Checkbox>
        )}
      </div>
    </Fold>
  );
}
