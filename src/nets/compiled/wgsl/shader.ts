import type { Gpu } from "./device";
import { offsetOf, pageOf, type Pages } from "./pages";

/** WebGPU's default limits, which every device has. */
const MAX_STORAGE_BUFFERS = 8;
const MAX_WORKGROUPS = 65_535;

export const THREADS = 64;

/** WGSL for one value of an array, as bits, given WGSL for its index. */
export type Values = (index: string) => string;

/** WGSL that runs on `groups` workgroups, and knows its place as `group` and `thread`. */
export interface Kernel {
  groups: number;
  threads: number;
  declarations?: string;
  main: string;
}

/** Runs `body` for each `i` below `count`. */
export const forEach = (count: number, body: string): Kernel => ({
  groups: Math.ceil(count / THREADS),
  threads: THREADS,
  main: `let i = group * ${THREADS} + thread;\nif (i < ${count}) {\n${body}\n}`,
});

// Memory holds bits, since a GPU may change a float that is NaN or denormal in passing, and masks are such floats.
// Calling `f` also keeps arithmetic on literals from being a constant expression, for which overflow is an error.
const PRELUDE = `
fn f(bits: u32) -> f32 { return bitcast<f32>(bits); }
fn u(value: f32) -> u32 { return bitcast<u32>(value); }
fn whole(bits: u32) -> u32 { return u32(i32(f(bits))); }`;

export const bitsOf = (value: number) => `${new Uint32Array(Float32Array.of(value).buffer)[0]}u`;

/** Stays within the array even where `condition` fails, since WGSL allows a read beyond it to end the thread. */
export const readIf = (condition: string, values: Values, index: string, otherwise = 0) =>
  `select(${bitsOf(otherwise)}, ${values(`select(0, ${index}, ${condition})`)}, ${condition})`;

/** Encodes some work. */
export type Command = () => void;

/** Notes which pages a shader uses while its code is written, so that each is bound once. */
export class Shader {
  /** Whether it writes to each. */
  private readonly used = new Map<number, boolean>();

  constructor(
    private readonly gpu: Gpu,
    private readonly pages: Pages,
  ) {}

  input(address: number): Values {
    return this.access(address, false);
  }

  output(address: number): Values {
    return this.access(address, true);
  }

  private access(address: number, writes: boolean): Values {
    const page = pageOf(address);
    return (index) => {
      this.used.set(page, writes || Boolean(this.used.get(page)));
      // Named by binding, so that equal work on other pages is the same code.
      return `page${[...this.used.keys()].indexOf(page)}[${offsetOf(address) / 4}u + (${index})]`;
    };
  }

  compile({ groups, threads, declarations = "", main }: Kernel, functions = ""): Command {
    const { gpu, pages, used } = this;
    if (used.size > MAX_STORAGE_BUFFERS) throw new Error("the net is too large for its buffers");
    const rows = Math.ceil(groups / MAX_WORKGROUPS);
    const grid: [number, number] = [Math.ceil(groups / rows), rows];
    const bindings = [...used.values()].map(
      (writes, at) =>
        `@group(0) @binding(${at}) var<storage, ${writes ? "read_write" : "read"}> page${at}: array<u32>;`,
    );
    // `group` is the same throughout a workgroup, so a barrier may stand under a test of it.
    const pipeline = gpu.pipeline(`${bindings.join("\n")}${PRELUDE}
      ${declarations}
      ${functions}
      @compute @workgroup_size(${threads})
      fn main(@builtin(workgroup_id) id: vec3u, @builtin(local_invocation_index) thread: u32) {
        let group = id.y * ${grid[0]} + id.x;
        if (group < ${groups}) {\n${main}\n}
      }`);

    const byMember: GPUBindGroup[] = [];
    const bind = () =>
      gpu.device.createBindGroup({
        layout: pipeline.getBindGroupLayout(0),
        entries: [...used.keys()].map((page, binding) => ({
          binding,
          resource: { buffer: pages.bufferOf(page) },
        })),
      });
    return () => gpu.dispatch(pipeline, (byMember[pages.member] ??= bind()), grid);
  }
}
