import { Sparkles } from "lucide-react";
import { useEffect } from "react";
import type { QuestionCell as Cell } from "../../../notebook/cells/question";
import { sameName } from "../../../notebook/names";
import type { ColumnType } from "../../../runtime/column";
import { questionFields, UNITS } from "../../../tables/question/schema";
import { TableView } from "../../grid/TableView";
import { useLinkages, useTable, useTables } from "../../store/states";
import { Button } from "../../widgets/Button";
import { CodeEditor } from "../../widgets/CodeEditor";
import { Field } from "../../widgets/Field";
import { Fold } from "../../widgets/Fold";
import { Notes, Warnings } from "../../widgets/Notice";
import { NumberInput } from "../../widgets/NumberInput";
import { Select } from "../../widgets/Select";
import { TextInput } from "../../widgets/TextInput";
import { fillIn } from "../fill-in";
import { MakeGraphButton } from "../keys/MakeGraphButton";
import type { CellViewProps } from "../props";
import { addAnswer } from "./answer";
import { Dates } from "./Dates";
import { suggestQuestion } from "./suggest";
import "./QuestionCell.css";

const MEASURE_WORDS = [
  { value: "any", label: "will there be any" },
  { value: "count", label: "how many" },
  { value: "sum", label: "what sum of" },
] as const;

const checkOf = (field: "horizon" | "active" | "dates", least: number) => (value: number | undefined) =>
  questionFields[field].safeParse(value).success ? undefined : `Enter a whole number, ${least} or more.`;

export default function QuestionCell({ cell, state, update }: CellViewProps<Cell>) {
  const tables = useTables(cell.id);
  const events = useTable(cell.table);
  const linkages = useLinkages(cell.id).filter(({ linkage }) => !linkage.question);
  const linkageWith = (table: string) =>
    linkages.find(({ linkage }) => linkage.tables.some(({ name }) => sameName(name, table)));
  const keyed = linkages.find(({ name }) => sameName(name, cell.keys ?? ""))?.linkage;
  const keyedTime = keyed?.tables.find(({ name }) => sameName(name, cell.table))?.time;
  const columns = (...types: ColumnType[]) =>
    events?.columns.flatMap(({ name, type }) => (types.includes(type) ? name : [])) ?? [];
  const { question: result, asked, notes, warnings, linkage } = state.output;
  const countsSteps = linkage?.tables.at(-1)?.columns[1].type === "integer";

  const profiles = state.status === "todo" && !cell.for ? state.output.profiles : undefined;
  useEffect(() => {
    const found = profiles && events && suggestQuestion(profiles, events.rowCount);
    if (found?.for)
      fillIn<Cell>(cell.id, { for: found.for, time: cell.time ?? (keyedTime ? undefined : found.time) });
  }, [cell.id, cell.time, profiles, events, keyedTime]);

  return (
    <>
      <div className="question-sentence">
        For each
        <Select
          aria-label="For each"
          value={cell.for}
          options={columns("text", "integer")}
          onChange={(owner) => update({ for: owner })}
        />
        <Select
          aria-label="What to predict"
          value={cell.measure}
          options={MEASURE_WORDS}
          onChange={(measure) => update({ measure })}
        />
        {cell.measure === "sum" && (
          <Select
            aria-label="Column to add up"
            value={cell.value}
            options={columns("number", "integer", "boolean").filter((name) => name !== cell.for)}
            onChange={(value) => update({ value })}
          />
        )}
        {cell.measure === "sum" ? "in" : "rows in"}
        <Select
          aria-label="Events"
          value={cell.table}
          options={tables.map(({ name }) => name)}
          onChange={(table) =>
            update({ table, for: "", time: undefined, value: undefined, keys: linkageWith(table)?.name })
          }
        />
        <span className="question-sentence">
          in the next
          <NumberInput
            aria-label="Horizon"
            value={cell.horizon}
            check={checkOf("horizon", 1)}
            onChange={(horizon) => update({ horizon })}
          />
          {countsSteps ? (
            "steps"
          ) : (
            <Select
              aria-label="Unit"
              value={cell.unit}
              options={UNITS.map((unit) => ({ value: unit, label: `${unit}s` }))}
              onChange={(unit) => update({ unit })}
            />
          )}
        </span>
        <span className="question-sentence">
          by
          <Select
            aria-label="Time"
            value={cell.time}
            options={[
              ...(keyedTime ? [{ value: "", label: "its time in the keys" }] : []),
              ...columns("date", "timestamp", "integer", "number"),
            ]}
            onChange={(time) => update({ time: time || undefined })}
          />
          ?
        </span>
      </div>
      <Warnings warnings={warnings} />
      <Notes notes={notes} />
      {result && <Dates result={result} measure={cell.measure} />}
      {asked && (
        <div className="row">
          <Button
            variant="primary"
            icon={Sparkles}
            title="Adds features from the past, a model to train on them, and its predictions for today."
            onClick={() => addAnswer(cell, asked)}
          >
            Answer it
          </Button>
          <MakeGraphButton id={cell.id} name={cell.name} variant="quiet" />
        </div>
      )}
      <Fold title="Options">
        <div className="fields">
          <Field
            label={`Active in the last (${countsSteps ? "step" : cell.unit}s)`}
            hint={questionFields.active.description}
          >
            <NumberInput
              placeholder="Ever"
              value={cell.active}
              check={checkOf("active", 1)}
              onChange={(active) => update({ active })}
            />
          </Field>
          <Field label="Past dates" hint={questionFields.dates.description}>
            <NumberInput
              placeholder="Auto"
              value={cell.dates}
              check={checkOf("dates", 2)}
              onChange={(dates) => update({ dates })}
            />
          </Field>
          <Field label="Today" hint={questionFields.today.description}>
            <TextInput
              placeholder={result?.dates.today}
              value={cell.today ?? ""}
              onChange={(today) => update({ today: today.trim() || undefined })}
            />
          </Field>
          <Field label="Other tables" hint={questionFields.keys.description}>
            <Select
              value={cell.keys}
              options={[{ value: "", label: "None" }, ...linkages.map(({ name }) => name)]}
              onChange={(keys) => update({ keys: keys || undefined })}
            />
          </Field>
        </div>
        {result && <CodeEditor label="SQL of the question" value={result.sql} />}
      </Fold>
      {state.table && <TableView table={state.table} revision={state.revision} />}
    </>
  );
}
