import { Play, StepForward } from "lucide-react";
import { train } from "../../../store/training";
import { Button, IconButton } from "../../../widgets/Button";
import type { CellTraining } from "./use-cell-training";

export function TrainButtons({ training, stepwise }: { training: CellTraining; stepwise?: boolean }) {
  const { id, canTrain, hindrance } = training;
  return (
    <>
      <Button
        variant="primary"
        icon={Play}
        className="model-train"
        disabled={!canTrain}
        title={hindrance}
        onClick={() => void train(id)}
      >
        Train
      </Button>
      {stepwise && (
        <IconButton
          icon={StepForward}
          label="Train one step at a time"
          disabled={!canTrain}
          onClick={() => void train(id, { paused: true })}
        />
      )}
    </>
  );
}
