import { Code, WandSparkles } from "lucide-react";
import { useEffect, useRef } from "react";
import type { StepsCell as Cell } from "../../../notebook/cells/steps";
import { sameName } from "../../../notebook/names";
import { plural } from "../../../runtime/errors";
import { type Step, type StepKind, stepSchema } from "../../../tables/steps/registry";
import { TableView } from "../../grid/TableView";
import { replaceCell } from "../../store/notebook";
import { useTables } from "../../store/states";
import { Button } from "../../widgets/Button";
import { CodeEditor } from "../../widgets/CodeEditor";
import { Fold } from "../../widgets/Fold";
import { Select } from "../../widgets/Select";
import type { CellViewProps } from "../props";
import { AddStep } from "./AddStep";
import { bridgeBetween, likelyKey } from "./likely-key";
import { StepItem } from "./StepItem";
import "./StepsCell.css";

export default function StepsCell({ cell, state, update }: CellViewProps<Cell>) {
  const tables = useTables(cell.id);
  const source = tables.find(({ name }) => sameName(name, cell.table));
  const { steps } = cell;
  const result = state.output.steps;
  const setSteps = (next: Step[]) => update({ steps: next });
  // After a failure, the last columns known are the best guess.
  const columnsBefore = (position: number) =>
    (result?.stages.slice(0, position).at(-1) ?? source)?.columns ?? [];
  const offersAt = (position: number) =>
    (result?.failure?.step === position ? result.failure : result?.stages[position])?.offers;

  const list = useRef<HTMLOListElement>(null);
  const focusNext = useRef<{ position: number; selector: string }>(undefined);
  useEffect(() => {
    const wanted = focusNext.current;
    focusNext.current = undefined;
    if (wanted) list.current?.children[wanted.position]?.querySelector<HTMLElement>(wanted.selector)?.focus();
  }, [steps]);

  function add(kind: StepKind) {
    focusNext.current = { position: steps.length, selector: ".control" };
    setSteps([...steps, stepSchema.parse({ kind })]);
  }

  function move(from: number, to: number) {
    focusNext.current = { position: to, selector: `[aria-label="Move step ${to < from ? "up" : "down"}"]` };
    setSteps(steps.with(from, steps[to]).with(to, steps[from]));
  }

  /** For a join that has nothing to match on: joins the table that leads to its own first. */
  function bridgeAt(position: number) {
    const step = steps[position];
    if (step.kind !== "join" || step.natural || step.on.some(({ column }) => column)) return undefined;
    const here = columnsBefore(position);
    const there = tables.find(({ name }) => sameName(name, step.table))?.columns ?? [];
    const bridge = bridgeBetween(here, there, tables);
    if (!bridge) return undefined;
    const joins = [
      { kind: "join", table: bridge.name, on: [likelyKey(here, bridge.columns)] },
      { ...step, on: [likelyKey(bridge.columns, there)] },
    ].map((join) => stepSchema.parse(join));
    return (
      <div className="step-offer">
        <Button icon={WandSparkles} onClick={() => setSteps(steps.toSpliced(position, 1, ...joins))}>
          No column is shared. Join by way of {bridge.name}
        </Button>
      </div>
    );
  }

  const turnIntoSql = (query: string) =>
    replaceCell(cell.id, { kind: "sql", name: cell.name, view: cell.view, query });

  return (
    <>
      <div className="steps">
        <div className="step">
          <div className="step-title">Start with</div>
          <div className="step-line">
            <Select
              aria-label="Table"
              value={cell.table}
              options={tables.map(({ name }) => name)}
              placeholder={tables.length > 0 ? "Table…" : "No tables yet"}
              onChange={(table) => update({ table })}
            />
          </div>
          <div className="step-side">
            <span className="step-count small muted numeric">{source && plural(source.rowCount, "row")}</span>
          </div>
        </div>
        <ol ref={list} aria-label="Steps">
          {steps.map((step, position) => (
            <StepItem
              key={`${position} ${step.kind}`}
              step={step}
              position={position}
              count={steps.length}
              around={{
                columns: columnsBefore(position),
                tables,
                source,
                problem: result?.failure?.step === position ? result.failure.message : undefined,
              }}
              stage={result?.stages[position]}
              failed={result?.failure?.step === position}
              offers={state.status === "running" ? undefined : offersAt(position)}
              onChange={(next) => setSteps(steps.with(position, next))}
              onMove={(to) => move(position, to)}
              onRemove={() => setSteps(steps.toSpliced(position, 1))}
            >
              {bridgeAt(position)}
            </StepItem>
          ))}
        </ol>
        <AddStep disabled={!cell.table} onAdd={add} />
      </div>
      {result && !result.failure && steps.length > 0 && (
        <Fold title="Show SQL">
          <CodeEditor label="SQL of the steps" value={result.sql} />
          <div className="row">
            <Button icon={Code} disabled={state.status === "running"} onClick={() => turnIntoSql(result.sql)}>
              Turn into a SQL cell
            </Button>
            <span className="small muted">The query replaces the forms. Undo brings them back.</span>
          </div>
        </Fold>
      )}
      {state.table && <TableView table={state.table} revision={state.revision} />}
    </>
  );
}
