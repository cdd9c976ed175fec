import { InputError, messageOf } from "../../runtime/errors";
import type { Address } from "./address";

const WRONG_LOGIN = [192, 193, 194, 516];
/** Network errors between the servers, and a shard with no replica left. */
const LOST_SHARD = [209, 210, 279, 519];
/** An early end of input, which is also what text that is no number gives. */
const EARLY_END = 32;
const MAX_MESSAGE = 600;
const MIN_SECRET_LENGTH = 8;

const UNREACHABLE: Record<string, string> = {
  ECONNREFUSED: "nothing listens there",
  ENOTFOUND: "no host has that name",
  ETIMEDOUT: "it does not answer",
  EPROTO: "it does not speak HTTPS",
};

/** The code and the words of an exception of ClickHouse's, as the client parsed it or as the server wrote it. */
function exceptionIn(error: unknown): { code: number; text: string } | undefined {
  const message = messageOf(error);
  const code =
    /^\d+$/.exec(String((error as { code?: unknown }).code))?.[0] ?? /Code: (\d+)[.,]/.exec(message)?.[1];
  if (!code) return undefined;
  const text = message
    .replace(/^[^]*?Code: \d+[.,][^]*?Exception: /, "")
    .replace(/(, e\.what\(\) =| \(version \d|,? Stack trace|Expected one of:)[^]*/, "")
    .replace(/(Log:\s*)?Code: \d+[.,][^]*?Exception: /g, "")
    .replace(/\s+/g, " ")
    .replace(/[. ]*$/, "");
  return {
    code: Number(code),
    text: text.length > MAX_MESSAGE ? `${text.slice(0, MAX_MESSAGE)}…` : `${text}.`,
  };
}

/** Puts a failed request in plain words. */
export function explainFailure(
  error: unknown,
  { origin, username, password }: Address,
  stage: "greeting" | "waiting" | "receiving",
): InputError {
  const isMidway = stage === "receiving";
  function words(): string {
    const exception = exceptionIn(error);
    if (exception) {
      const { code, text } = exception;
      // A refused login is the user's own only at the first query. Later it means that one shard has refused another.
      if (stage === "greeting" && WRONG_LOGIN.includes(code))
        return `ClickHouse refused the user "${username}" or the password. Set CLICKHOUSE_PASSWORD, and start Modelpad again.`;
      if (LOST_SHARD.includes(code) || (code === EARLY_END && text.includes("while receiving packet")))
        return `A shard of the cluster does not answer, so rows would be missing and none were kept. ClickHouse says: ${text}`;
      return isMidway
        ? `ClickHouse failed partway, so no rows were kept: ${text}`
        : `ClickHouse says: ${text}`;
    }
    const { code } = error as NodeJS.ErrnoException;
    if (isMidway || code === "ECONNRESET")
      return `The connection to ClickHouse at ${origin} broke before the answer was whole, so no rows were kept. Run it again.`;
    if (code && !code.startsWith("HPE_"))
      return `ClickHouse cannot be reached at ${origin}: ${UNREACHABLE[code] ?? code}. Check the address, and that the server is running.`;
    // What some other server wrote is not passed on: it may repeat the request's password.
    return `What answers at ${origin} is not ClickHouse's HTTP port, which is usually 8123, or 8443 for HTTPS.`;
  }
  // A short password is not masked, because masking it inside other words would garble them, and so give it away.
  return new InputError(password.length < MIN_SECRET_LENGTH ? words() : words().replaceAll(password, "…"));
}
