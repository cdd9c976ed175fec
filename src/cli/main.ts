import { parseArgs, type ParseArgsConfig } from "node:util";
import { version } from "../../package.json";
import { DIALECTS } from "../export/limits";
import { InputError, messageOf, quotedList } from "../runtime/errors";
import { DATE_ORDERS, DECIMAL_MARKS } from "../runtime/reading/format";

interface Command {
  usage: string;
  help: string;
  operands: number;
  options: string[];
  /** Options that take no value. */
  switches?: string[];
  run(operands: string[], options: Record<string, string | undefined>): Promise<void>;
}

const READING_FLAGS = ["decimal", "date-order", "sheet"];

type Flags = Record<string, string | undefined>;

function choice<Value extends string>(
  flags: Flags,
  flag: string,
  values: readonly Value[],
): Value | undefined {
  const chosen = values.find((value) => value === flags[flag]);
  if (chosen === flags[flag]) return chosen;
  throw new InputError(`--${flag} cannot be "${flags[flag]}". The choices are ${quotedList(values)}.`);
}

function readOptionsOf(flags: Flags) {
  return {
    decimal: choice(flags, "decimal", DECIMAL_MARKS),
    dateOrder: choice(flags, "date-order", DATE_ORDERS),
    sheet: flags.sheet,
  };
}

// Loaded on demand: serving needs neither DuckDB nor TensorFlow.js.
const commands: Record<string, Command> = {
  serve: {
    usage: "[serve] [--port N]",
    help: "Serve the app on 127.0.0.1",
    operands: 0,
    options: ["port", "clickhouse"],
    run: async (_operands, { port, clickhouse }) => (await import("./serve")).serve(port, clickhouse),
  },
  read: {
    usage: "read FILE",
    help: "Print a file's table as JSON",
    operands: 1,
    options: READING_FLAGS,
    run: async ([file], flags) => (await import("./read")).read(file, readOptionsOf(flags)),
  },
  run: {
    usage: "run NOTEBOOK --out DIR [--data DIR]",
    help: "Run every cell, training included",
    operands: 1,
    options: ["out", "data", "clickhouse"],
    switches: ["for-spreadsheet"],
    async run([notebook], { out, data, clickhouse, ...flags }) {
      if (!out) throw misuse(this, "Say where to write, with --out.");
      await (
        await import("./run")
      ).run(notebook, out, { data, clickhouse, forSpreadsheet: "for-spreadsheet" in flags });
    },
  },
  predict: {
    usage: "predict MODEL FILE [--interval] [--explain]",
    help: "Print FILE as CSV, with predictions",
    operands: 2,
    options: READING_FLAGS,
    switches: ["interval", "explain", "for-spreadsheet"],
    run: async ([model, file], flags) =>
      (await import("./predict")).predict(model, file, readOptionsOf(flags), {
        interval: "interval" in flags,
        explain: "explain" in flags,
        forSpreadsheet: "for-spreadsheet" in flags,
      }),
  },
  export: {
    usage: "export MODEL --to sql|onnx --out FILE",
    help: "Write a model as one SELECT, or as ONNX",
    operands: 1,
    options: ["to", "out", "dialect", "table", "like"],
    async run([model], flags) {
      const [to, dialect] = [choice(flags, "to", ["sql", "onnx"]), choice(flags, "dialect", DIALECTS)];
      const { out, table, like } = flags;
      if (!to) throw misuse(this, "Say which format, with --to.");
      if (!out) throw misuse(this, "Say where to write, with --out.");
      if (to === "onnx") {
        if (dialect ?? table ?? like) throw misuse(this, "--dialect, --table and --like are for --to sql.");
        return (await import("./export")).exportOnnx(model, out);
      }
      if (!dialect) throw misuse(this, `Say which engine, with --dialect ${DIALECTS.join("|")}.`);
      if (!table) throw misuse(this, "Say which table the statement reads, with --table NAME.");
      await (await import("./export")).exportSql(model, out, dialect, table, like);
    },
  },
};

const HELP = `Modelpad ${version}

${Object.values(commands)
  .map(({ usage, help }) => `  modelpad ${usage.padEnd(45)}${help}\n`)
  .join("")}
Where FILE leaves it open, read and predict take --decimal . or , and --date-order ${DATE_ORDERS.join(", ")}.
--sheet NAME chooses a sheet of a workbook, or a table in a zip archive.
--clickhouse http://HOST:8123 lets serve and run read from ClickHouse, with the password in CLICKHOUSE_PASSWORD.
--for-spreadsheet makes the CSV of run and predict safe to open in a spreadsheet: no text can run as a formula.
export --to sql takes --dialect ${DIALECTS.join("|")} and --table NAME, and --like FILE to learn the table's columns.
`;

const misuse = ({ usage }: Command, fault: string) => new InputError(`${fault}\nUsage: modelpad ${usage}`);

function parse(command: Command, args: string[]) {
  const options: ParseArgsConfig["options"] = Object.fromEntries([
    ...command.options.map((name) => [name, { type: "string" }]),
    ...(command.switches ?? []).map((name) => [name, { type: "boolean" }]),
  ]);
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw misuse(command, `${messageOf(error).split(/\.\s/)[0]}.`);
  }
}

async function main(args: string[]) {
  if (args.includes("--help") || args.includes("-h") || args[0] === "help")
    return void process.stdout.write(HELP);
  if (args[0] === "--version") return console.log(version);
  const [name, ...rest] = args.length === 0 || args[0].startsWith("-") ? ["serve", ...args] : args;
  if (!Object.hasOwn(commands, name)) {
    throw new InputError(`"${name}" is not a command. The commands are ${Object.keys(commands).join(", ")}.`);
  }
  const command = commands[name];
  const { positionals, values } = parse(command, rest);
  if (positionals.length !== command.operands) {
    throw misuse(
      command,
      positionals.length < command.operands ? "A file is missing." : "There are too many arguments.",
    );
  }
  await command.run(positionals, values as Record<string, string>);
}

// A reader such as `head` may close the pipe once it has seen enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

/** An address that is given in the wrong place would be repeated, as a command or a file that does not exist. */
const withoutPasswords = (text: string) => text.replace(/(https?:\/\/?[^:/@\s]*:).*@/gi, "$1…@");

main(process.argv.slice(2)).catch((error) => {
  console.error(withoutPasswords(messageOf(error)).split("\n").filter(Boolean).slice(0, 2).join("\n"));
  process.exitCode = 1;
});
