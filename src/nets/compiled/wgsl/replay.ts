import { clamp, sum } from "../../../numeric/summary";
import type { Shape } from "../../layers/kind";
import { sizeOf } from "../../layout";
import type { Routine } from "../../program";
import { mapValues } from "../../records";
import { recordRoutine, type Buffers } from "../record";
import { compile, type Compiled } from "./compile";
import type { Gpu, Location } from "./device";
import type { Pages } from "./pages";
import { forEach, Shader, type Command, type Kernel } from "./shader";

const MAX_STEPS_A_SUBMIT = 32;
/** For the arguments and the results of the steps of one submit. */
const MAX_QUEUED_VALUES = 2 ** 20;

export interface ReplayInputs {
  state: Buffers;
  /** The matrices that are on the device, from which `count` rows are picked there. */
  data: Record<string, { address: number; width: number }>;
  count: number;
  scalars: string[];
  /** Further inputs, which the caller fills. */
  fed: Buffers;
}

/** Several pieces of work in one dispatch. Each runs `code` for every `at` below its `size`. */
function sideBySide(pieces: { size: number; code: string }[]): Kernel {
  let end = 0;
  const branches = pieces.map(
    ({ size, code }) => `{ let at = i - ${(end += size) - size}; if (at < ${size}) { ${code} } }`,
  );
  return forEach(sum(pieces.map(({ size }) => size)), branches.join("\n"));
}

/**
 * A routine on the device, for one size of batch. Steps are queued, and their arguments go up together in the inbox: a
 * cursor, then for each step its noise key, scalars and row numbers. A step's first dispatch reads at the cursor, and
 * its last puts the result in the outbox and moves the cursor on. So every step has the same commands.
 */
export class Replay {
  /** The member of each step that is queued. */
  private readonly queued: number[] = [];
  private readonly capacity: number;
  private readonly stride: number;
  private readonly resultSize: number;
  private readonly words: Uint32Array;
  private readonly floats: Float32Array;
  private readonly inbox: number;
  private readonly outbox: number;
  /** Holds the number of the running step, since its last dispatch cannot both read the cursor and move it. */
  private readonly running: number;
  private readonly commands: Command[];

  constructor(
    routine: Routine,
    readonly inputs: ReplayInputs,
    private readonly gpu: Gpu,
    private readonly pages: Pages,
  ) {
    const { state, data, count, fed } = inputs;
    const buffer = (shape: Shape) => ({ address: pages.reserve(sizeOf(shape)), shape });
    const batch = mapValues(data, ({ width }) => buffer([count, width]));
    const scalars = Object.fromEntries(inputs.scalars.map((name) => [name, buffer([])]));
    const noiseKey = pages.reserve(1);
    const recorded = recordRoutine(routine, { state, batch: { ...batch, ...fed }, scalars }, true);
    const compiled = compile(recorded, { gpu, pages, noiseKey });

    this.resultSize = compiled.result.size;
    this.stride = 1 + inputs.scalars.length + count;
    const room = Math.min(MAX_QUEUED_VALUES, gpu.maxBytes / 8);
    this.capacity = clamp(Math.floor(room / (this.stride + this.resultSize)), 1, MAX_STEPS_A_SUBMIT);
    this.words = new Uint32Array(1 + this.capacity * this.stride);
    this.floats = new Float32Array(this.words.buffer);
    this.inbox = pages.reserve(this.words.length);
    this.outbox = pages.reserve(this.capacity * this.resultSize);
    this.running = pages.reserve(1);
    const singles = [noiseKey, ...Object.values(scalars).map(({ address }) => address)];
    this.commands = [this.load(singles, batch), ...compiled.commands, this.store(compiled)];
    pages.commit();
    for (const command of compiled.once) command();
  }

  private load(singles: number[], batch: Buffers): Command {
    const shader = new Shader(this.gpu, this.pages);
    const inbox = shader.input(this.inbox);
    const argument = (index: string | number) => inbox(`1 + ${inbox("0")} * ${this.stride} + ${index}`);
    const copies = singles.map((address, at) => `${shader.output(address)("0")} = ${argument(at)};`);
    const gathers = Object.entries(this.inputs.data).map(([name, { address, width }]) => {
      const row = argument(`${singles.length} + at / ${width || 1}`);
      const value = shader.input(address)(`${row} * ${width} + at % ${width || 1}`);
      return {
        size: this.inputs.count * width,
        code: `${shader.output(batch[name].address)("at")} = ${value};`,
      };
    });
    const start = `${shader.output(this.running)("0")} = ${inbox("0")}; ${copies.join(" ")}`;
    return shader.compile(sideBySide([{ size: 1, code: start }, ...gathers]));
  }

  private store({ result, copies }: Compiled): Command {
    const shader = new Shader(this.gpu, this.pages);
    const running = shader.input(this.running)("0");
    const copy = (from: number, to: number, size: number, index = "at") => ({
      size,
      code: `${shader.output(to)(index)} = ${shader.input(from)("at")};`,
    });
    return shader.compile(
      sideBySide([
        { size: 1, code: `${shader.output(this.inbox)("0")} = ${running} + 1;` },
        copy(result.address, this.outbox, result.size, `${running} * ${result.size} + at`),
        ...copies.map(({ from, to, size }) => copy(from, to, size)),
      ]),
    );
  }

  get isFull() {
    return this.queued.length === this.capacity;
  }

  /** Of the results of the steps that are queued. */
  get resultBytes() {
    return this.queued.length * this.resultSize * 4;
  }

  /** Queues a step of the present member. */
  add(rows: Int32Array, scalars: Record<string, number>, noiseKey: number) {
    let at = 1 + this.queued.length * this.stride;
    this.words[at++] = noiseKey;
    for (const name of this.inputs.scalars) this.floats[at++] = scalars[name];
    this.words.set(rows, at);
    this.queued.push(this.pages.member);
  }

  /** Encodes the queued steps, and a copy of their results. It must be submitted before the next call. */
  encode(results: Location) {
    const { gpu, pages, resultBytes } = this;
    const { member } = pages;
    gpu.upload(pages.locate(this.inbox), this.words.subarray(0, 1 + this.queued.length * this.stride));
    for (const own of this.queued.splice(0)) {
      pages.member = own;
      for (const command of this.commands) command();
    }
    pages.member = member;
    gpu.copy(pages.locate(this.outbox), results, resultBytes);
  }
}
