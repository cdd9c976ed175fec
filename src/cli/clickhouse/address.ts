import { InputError } from "../../runtime/errors";

export interface Address {
  /** Holds no name or password, so it can be shown. */
  origin: string;
  database?: string;
  username: string;
  password: string;
}

/** No message repeats `text`, which may hold a password. */
export function parseAddress(text: string, env = process.env): Address {
  try {
    const url = new URL(text);
    // An @ in the path means that a password has a slash, and that its start was taken for the port.
    if (/^https?:$/.test(url.protocol) && !url.search && !url.hash && /^\/[^/@]*\/?$/.test(url.pathname)) {
      return {
        origin: url.origin,
        database: decodeURIComponent(url.pathname.replaceAll("/", "")) || undefined,
        username: decodeURIComponent(url.username) || env.CLICKHOUSE_USER || "default",
        password: env.CLICKHOUSE_PASSWORD || decodeURIComponent(url.password),
      };
    }
  } catch {
    // An address that cannot be parsed gets the same advice as any other bad one, below.
  }
  throw new InputError(
    "--clickhouse takes the address of ClickHouse's HTTP port, as in http://USER@HOST:8123/DATABASE, where the user and the database are optional.\nPut the password in CLICKHOUSE_PASSWORD.",
  );
}
