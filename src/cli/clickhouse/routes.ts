import { once } from "node:events";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { z } from "zod";
import { querySpecSchema } from "../../notebook/cells/clickhouse";
import { messageOf } from "../../runtime/errors";
import { ADDRESS_TAG, ROUTE, type AnswerLine, type Calls } from "../../tables/clickhouse/protocol";
import { listTables, preview, runQuery, type Receiver } from "./calls";
import { Connection } from "./connection";
import { openSession, type Session } from "./session";

const MAX_REQUEST_BYTES = 2 ** 26;
const PROGRESS_MS = 100;

const request = z.strictObject({
  ...querySpecSchema.shape,
  // Only the server's limits on the length of a statement may be set.
  limits: z.record(z.string().regex(/^max_(query_size|(expanded_)?ast_\w+|parser_\w+)$/), z.int()).optional(),
});
type Call<Result> = (
  session: Session,
  given: z.output<typeof request>,
  receiver: Receiver,
) => Promise<Result>;

const CALLS: { [Name in keyof Calls]: Call<Calls[Name]["result"]> } = {
  tables: listTables,
  query: runQuery,
  preview: (session, { query }) => preview(session, query),
};

/** A browser names the origin of every POST, and no page can forge it. The server has checked `host` already. */
function isOwnPage({ headers }: IncomingMessage): boolean {
  const site = headers["sec-fetch-site"] ?? "same-origin";
  return headers.origin === `http://${headers.host}` && site === "same-origin";
}

function refusalOf(incoming: IncomingMessage, name: string): [status: number, words: string] | undefined {
  const { method, headers } = incoming;
  if (!isOwnPage(incoming)) return [403, "Only Modelpad's own page may use ClickHouse."];
  if (!Object.hasOwn(CALLS, name)) return [404, "Not found"];
  if (method !== "POST" || headers["content-type"] !== "application/json")
    return [400, "Send JSON, by POST."];
  if (!(Number(headers["content-length"]) <= MAX_REQUEST_BYTES)) return [413, "The query is too long."];
}

/** What `modelpad serve --clickhouse` adds to the server. */
export function clickHouseRoutes(url: string, commonHeaders: OutgoingHttpHeaders) {
  const connection = new Connection(url);
  const prefix = `/${ROUTE}`;

  async function answer(incoming: IncomingMessage, response: ServerResponse) {
    const name = incoming.url!.slice(prefix.length);
    const refuse = (status: number, words: string) =>
      void response.writeHead(status, commonHeaders).end(`${words}\n`);
    const refusal = refusalOf(incoming, name);
    if (refusal) return refuse(...refusal);
    // Pressing Stop, closing the tab and losing the connection all abort this.
    const stop = new AbortController();
    response.on("close", () => stop.abort());
    const { data: given } = request.safeParse(await json(incoming).catch(() => undefined));
    if (!given) return refuse(400, "The request is not one that Modelpad's page makes.");

    response.writeHead(200, {
      ...commonHeaders,
      "Content-Type": "application/x-ndjson",
      "Cache-Control": "no-store",
    });
    const send = (line: AnswerLine) => response.write(`${JSON.stringify(line)}\n`);
    let reported = { at: 0, stage: "" };
    const receiver: Receiver = {
      write: (part) =>
        send({ base64: Buffer.from(part).toString("base64") }) ||
        once(response, "drain", { signal: stop.signal }),
      progress(progress) {
        if (progress.stage === reported.stage && Date.now() - reported.at < PROGRESS_MS) return;
        reported = { at: Date.now(), stage: progress.stage };
        send({ progress });
      },
    };
    try {
      const session = await openSession(connection, stop.signal, given.limits);
      send({ result: await CALLS[name as keyof Calls](session, given, receiver) });
    } catch (error) {
      send({ error: messageOf(error) });
    }
    response.end();
  }

  const tag = `<meta name="${ADDRESS_TAG}" content="${encodeURIComponent(connection.origin)}" />`;
  return {
    origin: connection.origin,
    owns: (path: string) => path.startsWith(prefix),
    answer,
    announceIn: (page: string) => page.replace("</head>", () => `${tag}</head>`),
  };
}

export type ClickHouseRoutes = ReturnType<typeof clickHouseRoutes>;
