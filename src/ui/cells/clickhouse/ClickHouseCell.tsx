import { Play, Square, TableProperties } from "lucide-react";
import { useCallback, useState, type KeyboardEvent } from "react";
import { describeResult, isCurrent, type ClickHouseCell as Cell } from "../../../notebook/cells/clickhouse";
import { freeName } from "../../../notebook/names";
import { plural } from "../../../runtime/errors";
import type { QueryProgress, RemoteTable } from "../../../tables/clickhouse/protocol";
import type { TableInfo } from "../../../tables/types";
import { formatCount } from "../../format";
import { TableView } from "../../grid/TableView";
import { currentNotebook, renameCell } from "../../store/notebook";
import { clickHouseAddress, useQueries } from "../../store/queries";
import { Button } from "../../widgets/Button";
import { CodeEditor, type CodeLanguage } from "../../widgets/CodeEditor";
import { completeSql } from "../../widgets/complete-sql";
import { Field } from "../../widgets/Field";
import { Notes, Notice } from "../../widgets/Notice";
import { NumberInput } from "../../widgets/NumberInput";
import { ProgressBar } from "../../widgets/ProgressBar";
import type { CellViewProps } from "../props";
import { START_WITH } from "./call";
import { runQuery } from "./run-query";
import { TableList } from "./TableList";
import "./ClickHouseCell.css";

/** The functions that the SQL cell offers are DuckDB's. */
const language: CodeLanguage = {
  complete(context, tables) {
    const found = completeSql(context, tables, []);
    return found && { ...found, options: found.options.filter(({ detail }) => detail !== "function") };
  },
};

const wholeFrom = (least: number) => (value: number | undefined) =>
  value === undefined || (Number.isSafeInteger(value) && value >= least)
    ? undefined
    : `Enter a whole number from ${least} up.`;

function Progress({ stage, rows, of, total }: QueryProgress) {
  // How many rows it will read is only ClickHouse's estimate.
  const read = rows > 0 ? `: ${formatCount(rows)} rows read` : "…";
  const words = {
    counting: `Counting${read}`,
    sampling: `Drawing the sample${read}`,
    receiving: of ? `Receiving: ${formatCount(rows)} of ${formatCount(of)}` : "Receiving…",
  };
  return (
    <div className="remote-progress">
      <p className="muted small numeric">
        {total !== undefined && `The result has ${plural(total, "row")}. `}
        {words[stage]}
      </p>
      <ProgressBar label="The query's progress" share={of ? rows / of : 0} />
    </div>
  );
}

export default function ClickHouseCell({ cell, state, update }: CellViewProps<Cell>) {
  const { stop, progress, error, wasStopped } = useQueries((queries) => queries[cell.id]) ?? {};
  const [isListing, setListing] = useState(false);
  const [tables, setTables] = useState<TableInfo[]>([]);
  const learnTables = useCallback(
    (listed: RemoteTable[]) =>
      setTables(
        listed.flatMap(({ name, columns }) => (name.includes("`") ? [] : { name, columns, rowCount: 0 })),
      ),
    [],
  );
  const { result } = cell;
  const isBlank = !cell.query.trim();

  function choose({ name }: RemoteTable) {
    update({ query: `select *\nfrom ${name}` });
    setListing(false);
    const taken = currentNotebook().cells.map((each) => each.name);
    if (isBlank && /^remote(_\d+)?$/.test(cell.name))
      renameCell(cell.id, freeName(name.split(".").at(-1)!, taken));
  }

  /** The editor takes this key for itself, and has applied its text by now. */
  function runOnEnter({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent) {
    if (clickHouseAddress && key === "Enter" && (ctrlKey || metaKey || shiftKey)) void runQuery(cell.id);
  }

  return (
    <>
      {clickHouseAddress ? (
        <div className="row">
          <Button
            variant={isBlank && !isListing ? "primary" : "plain"}
            icon={TableProperties}
            aria-expanded={isListing}
            onClick={() => setListing(!isListing)}
          >
            {isListing ? "Hide the tables" : "Choose a table"}
          </Button>
          <span className="muted small">{clickHouseAddress}</span>
        </div>
      ) : (
        <Notice>
          Not connected to ClickHouse. To run this query, start Modelpad with <code>{START_WITH}</code>.
        </Notice>
      )}
      {isListing && <TableList onListed={learnTables} onChoose={choose} />}
      <div onKeyDown={runOnEnter}>
        <CodeEditor
          label="ClickHouse query"
          language={language}
          value={cell.query}
          onChange={(query) => update({ query }, "query")}
          placeholder="Or write a query. Its filters, joins and groups run in the cluster."
          tables={tables}
        />
      </div>
      {clickHouseAddress && (
        <div className="fields remote-run">
          <Field
            label="Sample size"
            hint="The most rows to bring back, drawn at random. Leave it empty for all of them."
          >
            <NumberInput
              value={cell.sample}
              placeholder="All rows"
              check={wholeFrom(1)}
              onChange={(sample) => update({ sample }, "sample")}
            />
          </Field>
          {cell.sample !== undefined && (
            <Field label="Seed" hint="The same seed draws the same sample from the same rows.">
              <NumberInput
                value={cell.seed}
                check={wholeFrom(0)}
                onChange={(seed) => update({ seed }, "seed")}
              />
            </Field>
          )}
          {stop ? (
            <Button icon={Square} onClick={stop}>
              Stop
            </Button>
          ) : (
            <Button
              variant={isBlank || isCurrent(cell) ? "plain" : "primary"}
              icon={Play}
              onClick={() => void runQuery(cell.id)}
            >
              Run query
            </Button>
          )}
          {stop && <Progress {...(progress ?? { stage: "counting", rows: 0 })} />}
        </div>
      )}
      {error && <Notice tone="error">{error}</Notice>}
      {wasStopped && <Notice>Stopped. No new rows were kept.</Notice>}
      {result && !stop && !isCurrent(cell) && (
        <Notice tone="warning">
          The query or its sample has changed. The rows below are from before, until it is run again.
        </Notice>
      )}
      {result && (
        <p className="remote-result">
          <strong>{describeResult(result)}</strong>
          <span className="muted small">
            Fetched{" "}
            {new Date(result.time).toLocaleString("en-US", { dateStyle: "medium", timeStyle: "short" })}, and
            kept with the notebook
          </span>
        </p>
      )}
      <Notes notes={result?.notes} />
      {state.table && <TableView table={state.table} revision={state.revision} />}
    </>
  );
}
