import { useEffect, useState } from "react";
import { useTraining, type TrainingRun } from "../../../store/training";

/** A cell's run, refreshed at most once in `interval` milliseconds however often the trainer reports. */
export function useRun(id: string, interval: number): TrainingRun | undefined {
  const [run, setRun] = useState(() => useTraining.getState().runs[id]);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let shownAt = -Infinity;
    const show = () => {
      timer = undefined;
      shownAt = performance.now();
      setRun(useTraining.getState().runs[id]);
    };
    const showSoon = () => {
      timer ??= setTimeout(show, Math.max(0, shownAt + interval - performance.now()));
    };
    showSoon();
    const unsubscribe = useTraining.subscribe(showSoon);
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [id, interval]);
  return run;
}
