import { useState } from "react";
import type { TreeRule } from "../../../../models/trees/types";
import { plural } from "../../../../runtime/errors";
import { formatCount, formatPercent } from "../../../format";
import { Button } from "../../../widgets/Button";
import { Fold } from "../../../widgets/Fold";
import { formatPrediction, formatRows } from "./wording";

const PAGE = 50;

export function RulesFold({ rules, leaves, target }: { rules: TreeRule[]; leaves: number; target: string }) {
  const [shown, setShown] = useState(PAGE);
  const classifies = rules[0].confidence !== undefined;
  const summary =
    rules.length < leaves ? `the ${formatCount(rules.length)} most used` : plural(leaves, "rule");
  return (
    <Fold title="Rules" summary={summary}>
      <div className="tree-rules" tabIndex={0} role="group" aria-label="Rules">
        <table>
          <thead>
            <tr>
              <th>If</th>
              <th>then {target} is</th>
              <th className="numeric">Rows</th>
              {classifies && <th className="numeric">Right</th>}
            </tr>
          </thead>
          <tbody>
            {rules.slice(0, shown).map(({ rule, prediction, rows, confidence }, at) => (
              <tr key={at}>
                <td>{rule}</td>
                <td>
                  <strong>{formatPrediction(prediction, classifies)}</strong>
                </td>
                <td className="numeric">{formatRows(rows)}</td>
                {classifies && <td className="numeric">{formatPercent(confidence!)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
        {shown < rules.length && (
          <Button variant="quiet" onClick={() => setShown(2 * shown)}>
            Show more
          </Button>
        )}
      </div>
      <p className="muted small">
        Counted on the training rows. Other cells can use the rules as a table: this cell's name followed by{" "}
        <code>.rules</code>.
      </p>
    </Fold>
  );
}
