import { useEffect, useState } from "react";
import { messageOf } from "../../../runtime/errors";
import { ROUTE, type AnswerLine, type Calls } from "../../../tables/clickhouse/protocol";

export const START_WITH = "modelpad serve --clickhouse URL";

async function* linesOf(response: Response): AsyncGenerator<string> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
  }
}

/** Asks our own server, which asks ClickHouse. Aborting ends the query there. */
export async function call<Name extends keyof Calls>(
  name: Name,
  request: Calls[Name]["request"],
  signal: AbortSignal,
  onLine?: (line: AnswerLine) => void,
): Promise<Calls[Name]["result"]> {
  let last: AnswerLine<Calls[Name]["result"]> = {};
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(ROUTE + name, {
      method: "POST",
      headers,
      body: JSON.stringify(request),
      signal,
    });
    if (response.ok) {
      for await (const line of linesOf(response)) {
        last = JSON.parse(line);
        onLine?.(last);
      }
    } else if (response.status === 405)
      last.error = `Modelpad is no longer connected. Start it with: ${START_WITH}`;
    else last.error = await response.text();
  } catch {
    signal.throwIfAborted();
  }
  if (last.result) return last.result;
  throw new Error(last.error ?? "Modelpad's server does not answer, or ended partway. Start it again.");
}

/** Calls while the component is shown. Without a request, nothing is sent. */
export function useCall<Name extends keyof Calls>(name: Name, request: Calls[Name]["request"] | undefined) {
  const [answer, setAnswer] = useState<{ request?: object; result?: Calls[Name]["result"]; error?: string }>(
    {},
  );
  useEffect(() => {
    if (!request) return;
    const stop = new AbortController();
    call(name, request, stop.signal).then(
      (result) => setAnswer({ request, result }),
      (error: unknown) => stop.signal.aborted || setAnswer({ request, error: messageOf(error) }),
    );
    return () => stop.abort();
  }, [name, request]);
  return answer.request === request ? answer : {};
}
