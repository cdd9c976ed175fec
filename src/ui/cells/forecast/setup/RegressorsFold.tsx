import { PencilLine } from "lucide-react";
import { forecasters, kindOfForecaster } from "../../../../forecast/registry";
import { quotedList } from "../../../../runtime/errors";
import { tables as engine } from "../../../engine/tables";
import { addCell } from "../../../store/notebook";
import { revealCell } from "../../../shell/cells/reveal";
import { useTable, useTables } from "../../../store/states";
import { Button } from "../../../widgets/Button";
import { ColumnChips } from "../../../widgets/ColumnChips";
import { Fold } from "../../../widgets/Fold";
import { Select } from "../../../widgets/Select";
import { showFailure } from "../../../widgets/Toasts";
import { draftFuture } from "./draft-future";
import { EventFields } from "./EventFields";
import type { SetupProps } from "./props";
import { isNumeric } from "./suggest";

export function RegressorsFold(props: SetupProps) {
  const { holidays, events, regressors } = props.cell;
  const chosen = [holidays && `${holidays} holidays`, events, ...regressors].filter(Boolean);
  return (
    <Fold
      title="Holidays and regressors"
      summary={chosen.join(", ") || "none"}
      initiallyOpen={regressors.length > 0}
    >
      <EventFields {...props} />
      <Regressors {...props} />
    </Fold>
  );
}

function Regressors({ cell, update }: SetupProps) {
  const { regressors, future } = cell;
  const tables = useTables(cell.id).map(({ name }) => name);
  const names = (useTable(cell.table)?.columns ?? [])
    .filter((column) => isNumeric(column) || column.type === "boolean")
    .map(({ name }) => name)
    .filter((name) => ![cell.value, cell.time, cell.series].includes(name));
  if (names.length + regressors.length === 0) return null;
  const takers = Object.keys(forecasters)
    .map(kindOfForecaster)
    .filter(({ takesRegressors }) => takesRegressors);

  async function typeFuture() {
    try {
      const typed = addCell(await draftFuture(cell, engine.column), cell.id);
      update({ future: typed.name });
      revealCell(typed.id, "start");
    } catch (error) {
      showFailure("Could not make a table for the future values.", error);
    }
  }

  return (
    <>
      <p className="muted small">
        Regressors are outside columns that help to explain the value, such as a price.
        {!kindOfForecaster(cell.model)?.takesRegressors &&
          ` These models use them: ${takers.map(({ label }) => label).join(", ")}.`}
      </p>
      <div className="row">
        <ColumnChips
          label="Add a regressor"
          names={names}
          chosen={regressors}
          onChange={(regressors) => update({ regressors })}
        />
      </div>
      {regressors.length > 0 && (
        <>
          <p>
            What will {quotedList(regressors)} be at each step ahead? Future values are never guessed. Give
            them in another table, or in last rows of this one where "{cell.value}" is empty.
          </p>
          <div className="row">
            <Select
              aria-label="Future values"
              value={future}
              options={[
                { value: "", label: `The last rows of ${cell.table}` },
                ...tables.filter((name) => name !== cell.table),
              ]}
              onChange={(name) => update({ future: name || undefined })}
            />
            {!future && (
              <Button
                icon={PencilLine}
                title="Adds a table to fill in, below."
                onClick={() => void typeFuture()}
              >
                Type them in
              </Button>
            )}
          </div>
        </>
      )}
    </>
  );
}
