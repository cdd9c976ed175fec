import { z } from "zod";
import { forecastFields } from "../../../../forecast/schema";
import { Field } from "../../../widgets/Field";
import { Fold } from "../../../widgets/Fold";
import { NumberListInput } from "../../../widgets/NumberListInput";
import { SchemaForm } from "../../../widgets/SchemaForm";
import { Select } from "../../../widgets/Select";
import { describePeriods } from "../wording";
import type { SetupProps } from "./props";

const repairs = z.object({ gaps: forecastFields.gaps, repeats: forecastFields.repeats });

const checkPeriods = (periods?: number[]) =>
  periods?.length && forecastFields.periods.safeParse(periods).success
    ? undefined
    : "Enter whole numbers of steps, such as 24, 168.";

export function SeasonsFold({ cell, update, report }: SetupProps) {
  const { periods, gaps, repeats } = cell;
  const source = !periods ? "found" : periods.length > 0 ? "given" : "none";
  const choices = { found: undefined, none: [], given: report?.periods.length ? report.periods : [12] };
  return (
    <Fold title="Seasons and gaps" summary={periods ? describePeriods(periods) : "found from the data"}>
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
        <SchemaForm schema={repairs} value={{ gaps, repeats }} onChange={update} />
      </div>
    </Fold>
  );
}
