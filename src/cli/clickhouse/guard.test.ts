import { expect, test } from "vitest";
import { parseSelect, sourceOf } from "../../tables/clickhouse/query";
import { parseAddress } from "./address";
import { guardQuery } from "./guard";

// Nothing here is sent anywhere.
const check = (query) => guardQuery(parseSelect(query), ["url", "remote", "s3", "numbers", "eval"]);

test.each([
  ["drop table t", "starts with SELECT"],
  ["/* select */ insert into t select 1", "starts with SELECT"],
  ["select 1; select 2", "more than one statement"],
  ["select 1) union all (select 2", "brackets"],
  ["select 'a\\'", "never closes"],
  ["select 1 /* a", "never closes"],
  [" -- nothing\n;", "empty"],
  ["select * from URL ('x')", "other hosts or files"],
  ["select * from t where a in (select a from `remote`/**/('x'))", "other hosts or files"],
  ["select * from `\\x75rl`('x')", "other hosts or files"],
  ["select 1 # '\n from s3('x') -- '", "other hosts or files"],
  ["select file('x')", "other hosts or files"],
  ["select * apply file from t", "other hosts or files"],
  ["select * APPLY (file) from t", "other hosts or files"],
  ["select hasColumnInTable('h', 'd', 't', 'c')", "other hosts or files"],
  ["select $a$ ' $a$ from url($b$ ' $b$)", "outside quotes"],
  ["select ‘a’", "outside quotes"],
  ["select * from t settings skip_unavailable_shards = 1", "SETTINGS"],
  ["select * from (select * from t SETTINGS skip_unavailable_shards)", "SETTINGS"],
])("%j is refused", (query, words) => expect(() => check(query)).toThrow(words));

test.each([
  "select url, file, settings from visits order by settings desc",
  "select settings from t",
  "select * apply (sum), max(file) from t",
  "select * from system.settings s",
  "select 'url(''x''); -- $', `é (` from numbers(3);",
  "with 1 as a select a",
])("%j is allowed", (query) => expect(() => check(query)).not.toThrow());

test("a source is the table itself where it can be, and never holds a comment", () => {
  expect(sourceOf(parseSelect("SELECT *\nfrom db.`a b`; -- all"))).toBe("db.`a b`");
  expect(sourceOf(parseSelect("select * from t final"))).toBe("(select * from t final)");
  expect(sourceOf(parseSelect("select 1 -/**/- 2, '--' -- c"))).toBe("(select 1 - - 2, '--')");
});

test("an address gives the user and the database, and the environment the password", () => {
  expect(parseAddress("https://ann:a%2Fb@db.test:8443/shop", {})).toEqual({
    origin: "https://db.test:8443",
    database: "shop",
    username: "ann",
    password: "a/b",
  });
  expect(parseAddress("http://db.test", { CLICKHOUSE_USER: "bo", CLICKHOUSE_PASSWORD: "p" })).toMatchObject({
    username: "bo",
    password: "p",
  });
});

test.each([
  "",
  "db.test:8123",
  "tcp://u:hush@db.test",
  "http://u:12/hush@db.test",
  "http://u:hush#@db.test",
  "http://db.test/?password=hush",
])("the address %j is refused without being repeated", (text) =>
  expect(() => parseAddress(text, {})).toThrow(/^--clickhouse takes(?![^]*hush)/),
);
