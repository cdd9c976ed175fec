import type { ReactNode } from "react";
import { describeBackend } from "../../../../nets/monitor";
import { formatCount, formatDuration, formatNumber } from "../../../format";
import { useRun } from "./use-run";

const REFRESH_MS = 250;

export function RunFigures({ id, isNet }: { id: string; isNet: boolean }) {
  const run = useRun(id, REFRESH_MS);
  const { epoch, epochs, iteration, batchLoss, rowsPerSecond, secondsLeft, backend } = run?.progress ?? {};
  const validated = run?.points.findLast((point) => point.validationLoss !== undefined);
  const losses = (
    <>
      <Figure term="Training loss">{formatNumber(run?.points.at(-1)?.loss)}</Figure>
      <Figure term="Validation loss">{formatNumber(validated?.validationLoss)}</Figure>
    </>
  );
  if (!isNet) return <dl className="run-figures numeric">{losses}</dl>;
  return (
    <dl className="run-figures numeric">
      <Figure term="Epoch">
        {epoch !== undefined &&
          epochs !== undefined &&
          `${formatCount(Math.ceil(epoch))} of ${formatCount(epochs)}`}
      </Figure>
      <Figure term="Iteration">{iteration !== undefined && formatCount(iteration)}</Figure>
      {losses}
      <Figure term="Last batch's loss">{formatNumber(batchLoss)}</Figure>
      <Figure term="Time left, at most">{secondsLeft !== undefined && formatDuration(secondsLeft)}</Figure>
      <Figure term="Rows per second">{rowsPerSecond !== undefined && formatCount(rowsPerSecond)}</Figure>
      <div className="run-backend">
        <dt>Running on</dt>
        <dd>
          {backend ? describeBackend(backend) : "–"}
          <p className="muted small">{backend?.reason}</p>
        </dd>
      </div>
    </dl>
  );
}

function Figure({ term, children }: { term: string; children: ReactNode }) {
  return (
    <div>
      <dt>{term}</dt>
      <dd>{children || "–"}</dd>
    </div>
  );
}
