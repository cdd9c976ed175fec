import { PencilLine } from "lucide-react";
import { HOLIDAY_COUNTRIES } from "../../../../forecast/adjust/countries";
import { revealCell } from "../../../shell/cells/reveal";
import { addCell } from "../../../store/notebook";
import { useTables } from "../../../store/states";
import { Button } from "../../../widgets/Button";
import { Field } from "../../../widgets/Field";
import { Select } from "../../../widgets/Select";
import { TextInput } from "../../../widgets/TextInput";
import type { SetupProps } from "./props";

const names = new Intl.DisplayNames("en", { type: "region" });
const COUNTRIES = HOLIDAY_COUNTRIES.map((value) => ({ value, label: names.of(value) ?? value })).sort(
  (a, b) => a.label.localeCompare(b.label, "en"),
);

export function EventFields({ cell, update }: SetupProps) {
  const [country, ...region] = (cell.holidays ?? "").toUpperCase().split("-");
  const tables = useTables(cell.id).flatMap(({ name }) => (name === cell.table ? [] : name));

  function typeEvents() {
    const typed = addCell(
      {
        kind: "typed",
        name: `${cell.table} events`,
        columns: [
          { name: "event", type: "text" },
          { name: "date", type: "date" },
          { name: "end", type: "date" },
        ],
        rows: [["", "", ""]],
      },
      cell.id,
    );
    update({ events: typed.name });
    revealCell(typed.id, "start");
  }

  return (
    <>
      <div className="fields forecast-events">
        <Field label="Public holidays">
          <Select
            value={country}
            options={[{ value: "", label: "None" }, ...COUNTRIES]}
            onChange={(code) => update({ holidays: code || undefined })}
          />
        </Field>
        {country && (
          <Field
            label="Region"
            hint="A state's code, such as CA for California or BY for Bavaria, adds its own holidays."
          >
            <TextInput
              value={region.join("-")}
              placeholder="Whole country"
              onChange={(code) =>
                update({ holidays: [country, code.trim()].filter(Boolean).join("-") }, "region")
              }
            />
          </Field>
        )}
        <Field
          label="Your events"
          hint="A table with each event's name and date, and an end date if it lasts."
        >
          <Select
            value={cell.events}
            options={[{ value: "", label: "None" }, ...tables]}
            onChange={(name) => update({ events: name || undefined })}
          />
        </Field>
        {!cell.events && (
          <Button icon={PencilLine} title="Adds a table to fill in, below." onClick={typeEvents}>
            Type events
          </Button>
        )}
      </div>
      {cell.events && (
        <p className="muted small">
          List past events as well as those to come. Those of one name share an effect, which is learnt from
          the past ones.
        </p>
      )}
    </>
  );
}
