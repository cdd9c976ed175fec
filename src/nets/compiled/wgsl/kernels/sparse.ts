// The kernels that ../../../sparse/kernels.ts describes. A thread makes one value, so none needs an atomic add.
import { forEach, type Values } from "../shader";
import type { KernelOf } from "./kind";

const overLinks = ([offsets, sources, order]: Values[], width: number, body: string) => `
  let end = whole(${offsets(`i / ${width} + 1`)});
  for (var at = whole(${offsets(`i / ${width}`)}); at < end; at++) {
    let source = whole(${sources("at")}) * ${width} + i % ${width};
    let link = ${order("at")};
    ${body}
  }`;

export const sparsePropagate: KernelOf<"sparsePropagate"> = ({ width, heads, gate }, { size, inputs }) => {
  // The last input is the winners where there is a gate, and otherwise any weights.
  const [x, extra] = inputs.slice(3);
  const value = `f(${x("source")})`;
  const weigh = () => ` * f(${extra(`whole(link) * ${heads} + i % ${width} / ${width / heads}`)})`;
  const add = gate
    ? `if (f(${extra(gate === "target" ? "i" : "source")}) == f(link)) { sum += ${value}; }`
    : `sum += ${value}${inputs.length > 4 ? weigh() : ""};`;
  return forEach(size, `var sum = 0.0; ${overLinks(inputs, width, add)} finish(i, u(sum));`);
};

export const sparseWinners: KernelOf<"sparseWinners"> = ({ width, sign }, { size, inputs }) => {
  const compare = `
    let seen = ${sign} * f(${inputs[3]("source")});
    if (winner < 0 || seen > best) { best = seen; winner = f(link); }`;
  return forEach(
    size,
    `var winner = -1.0; var best = 0.0; ${overLinks(inputs, width, compare)} finish(i, u(winner));`,
  );
};

export const sparseDots: KernelOf<"sparseDots"> = ({ width, heads }, { size, inputs: [from, to, a, b] }) =>
  forEach(
    size,
    `let start = ${from(`i / ${heads}`)};
    let left = whole(start) * ${width} + i % ${heads} * ${width / heads};
    let right = whole(${to(`i / ${heads}`)}) * ${width} + i % ${heads} * ${width / heads};
    var sum = 0.0;
    for (var at = 0u; f(start) >= 0 && at < ${width / heads}; at++) { sum += f(${a("left + at")}) * f(${b("right + at")}); }
    finish(i, u(sum));`,
  );
