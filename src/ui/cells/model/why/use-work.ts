import { useEffect, useEffectEvent, useState } from "react";
import { messageOf } from "../../../../runtime/errors";

export interface Work<Result> {
  result?: Result;
  error?: string;
  stopped: boolean;
  setStopped(stopped: boolean): void;
}

const MAX_KEPT = 200;
const outcomes = new WeakMap<object, Map<string, unknown>>();

/**
 * Does some work on a model while the component is shown, and remembers the result under `key`, so that coming back to
 * a tab costs nothing. Without a key, it waits.
 */
export function useWork<Result>(
  model: object,
  key: string | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Work<Result> {
  type State = { model: object; key?: string; result?: Result; error?: string; stopped?: boolean };
  const [state, setState] = useState<State>();
  const own = state?.model === model && state.key === key ? state : undefined;
  const result = own?.result ?? (key === undefined ? undefined : (outcomes.get(model)?.get(key) as Result));
  const isDue = result === undefined && !own?.stopped && !own?.error;
  const start = useEffectEvent(work);

  useEffect(() => {
    if (key === undefined || !isDue) return;
    const control = new AbortController();
    start(control.signal).then(
      (result) => {
        if (control.signal.aborted) return;
        const kept = outcomes.get(model) ?? new Map();
        if (kept.size >= MAX_KEPT) kept.clear();
        outcomes.set(model, kept.set(key, result));
        setState({ model, key, result });
      },
      (error) => control.signal.aborted || setState({ model, key, error: messageOf(error) }),
    );
    return () => control.abort();
  }, [model, key, isDue]);

  return {
    result,
    error: own?.error,
    stopped: own?.stopped ?? false,
    setStopped: (stopped) => setState({ model, key, stopped }),
  };
}
