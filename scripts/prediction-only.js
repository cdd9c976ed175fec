import { parseAst } from "vite";

/** The members of an encoding that only fitting and the page use. See `src/runtime/encodings/kind.ts`. */
const UNUSED = ["label", "help", "types", "withoutTarget", "describe", "width", "fit", "typical"];

const isEncoding = ({ id, init }) =>
  id.typeAnnotation?.typeAnnotation.typeName?.name === "Encoding" && init?.type === "ObjectExpression";

/** An encoding keeps its fitting and its writing in one object, which no bundler splits. The runtime needs only the writing. */
export const predictionOnly = {
  name: "prediction-only",
  enforce: "pre",
  transform(code, id) {
    if (!/runtime\/encodings\/[\w-]+\.ts$/.test(id)) return;
    const objects = parseAst(code, { lang: "ts" })
      .body.flatMap(({ declaration }) => declaration?.declarations ?? [])
      .filter(isEncoding)
      .map(({ init }) => init);
    return objects.reduceRight((text, { start, end, properties }) => {
      const kept = properties.filter(({ key }) => !UNUSED.includes(key?.name));
      const members = kept.map((member) => code.slice(member.start, member.end));
      return `${text.slice(0, start)}{ ${members.join(", ")} }${text.slice(end)}`;
    }, code);
  },
};
