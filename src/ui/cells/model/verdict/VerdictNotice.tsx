import { CircleCheck, CircleHelp, TriangleAlert } from "lucide-react";
import type { Report } from "../../../../models/types";
import type { Verdict } from "../../../../models/verdict/types";
import { Button } from "../../../widgets/Button";
import { applyRemedy, labelOf } from "./apply-remedy";
import "./VerdictNotice.css";

const KINDS = {
  useful: { word: "Useful", Icon: CircleCheck },
  unclear: { word: "Unclear", Icon: CircleHelp },
  suspect: { word: "Suspect", Icon: TriangleAlert },
};

interface VerdictProps {
  id: string;
  report: Report;
  verdict: Verdict;
  /** Whether the cell is still as it was trained. */
  canMend: boolean;
}

export function VerdictNotice({ id, report, verdict: { kind, text, cause, remedy }, canMend }: VerdictProps) {
  const { word, Icon } = KINDS[kind];
  return (
    <div className="verdict" role="group" aria-label="Verdict" data-kind={kind} data-cause={cause}>
      <p>
        <Icon size={15} aria-hidden />
        <strong>{word}.</strong> {text}
      </p>
      {remedy && canMend && (
        <Button
          title="Makes this change and trains again. The present result stays under Runs."
          onClick={() => void applyRemedy(id, remedy, report)}
        >
          {labelOf(remedy)}
        </Button>
      )}
    </div>
  );
}
