import { useState } from "react";
import type { Group } from "../../../../models/explain/groups";
import type { Report } from "../../../../models/types";
import { plural } from "../../../../runtime/errors";
import type { TableInfo } from "../../../../tables/types";
import { examine } from "../../../engine/predict";
import { formatCount } from "../../../format";
import { Pending } from "../why/Pending";
import { readSample, type Subject } from "../why/subject";
import { TargetSelect } from "../why/TargetSelect";
import { useWork } from "../why/use-work";
import { formatChange, formatLevel, formatOutput } from "../why/wording";
import { ChosenRows } from "./ChosenRows";
import { FigureTable } from "./FigureTable";

const HINTS = {
  Wrong: "The share of the group's rows that get the wrong class.",
  "Mean error": "How far off a prediction is on average, in either direction.",
  Lean: "The mean of predicted minus actual. Above 0, the model guesses too high.",
};

interface WorstGroupsProps {
  subject: Subject;
  table: TableInfo;
  predictions: NonNullable<Report["predictions"]>;
}

const nameOf = ({ column, values }: Group) => `${column} is ${values.map(formatLevel).join(" to ")}`;

export function WorstGroups({ subject, table, predictions }: WorstGroupsProps) {
  const { model } = subject;
  const [choice, setTarget] = useState(0);
  const at = choice < predictions.byTarget.length ? choice : 0;
  const [wanted, choose] = useState<Group>();
  const target = model.targets[at];
  const work = useWork(model, `groups ${at}`, async (signal) =>
    examine(
      signal,
      "worstGroups",
      model,
      await readSample(subject, table, signal),
      at,
      predictions.byTarget[at],
    ),
  );
  const { groups = [], error = NaN } = work.result ?? {};
  const chosen = groups.find((group) => group === wanted);
  const isNumber = target.kind === "number";
  return (
    <>
      <TargetSelect
        targets={model.targets.slice(0, predictions.byTarget.length)}
        value={at}
        onChange={setTarget}
      />
      {work.result ? (
        <p className="muted small">
          Over {plural(predictions.rows.length, "scored row")},{" "}
          {isNumber
            ? `the mean error is ${formatOutput(target, error)}`
            : `${formatOutput(target, error)} are wrong`}
          .{" "}
          {groups.length > 0
            ? "These groups do worse than chance explains. Click one to see its rows."
            : "No group does worse than chance explains."}
        </p>
      ) : (
        <Pending work={work} what="the groups" />
      )}
      {groups.length > 0 && (
        <FigureTable
          label="Groups with the largest errors"
          head={["Group", "Rows", ...(isNumber ? ["Mean error", "Lean"] : ["Wrong"]), "Against all rows"]}
          hints={HINTS}
          rows={groups.map((group) => [
            nameOf(group),
            formatCount(group.rows.length),
            formatOutput(target, group.error),
            ...(group.bias === undefined ? [] : [formatChange(target, group.bias)]),
            `${(group.error / error).toFixed(1)} times`,
          ])}
          choice={{
            verb: "Show the rows where",
            at: groups.indexOf(chosen!),
            choose: (place) => choose(groups[place]),
          }}
        />
      )}
      {chosen && (
        <ChosenRows
          key={chosen.column}
          subject={subject}
          choice={{
            title: `${nameOf(chosen)}, the worst first`,
            rows: chosen.rows.map((place) => predictions.rows[place]),
            target: at,
          }}
          onClose={() => choose(undefined)}
        />
      )}
    </>
  );
}
