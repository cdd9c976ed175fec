import type { Database } from "../database";
import { tokenize } from "./lexer";
import { renameInQuery } from "./names";

/**
 * Makes `random()` and samples repeat, since tables are rebuilt at each visit. The seed comes from the query's
 * words, so that two random columns differ, but not from its cells' names, so that renaming changes no row.
 */
export function seedFor(db: Database, sql: string): void {
  let hash = 0;
  for (const { text } of tokenize(renameInQuery(sql, () => "cell"))) {
    for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  }
  db.run(`select setseed(${hash / 2 ** 31})`);
}
