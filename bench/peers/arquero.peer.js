import { fromCSV } from "arquero";
import { answer, timed } from "./answer.js";

answer(async ({ files }) => {
  let sales;
  const load = await timed(async () => (sales = fromCSV(await files[0].text())).numRows());
  const shops = fromCSV(await files[1].text());
  // As text, because Arquero parses a function's source, which minifying would change.
  const summaries = { count: "op.count()", units: "d => op.sum(d.units)", price: "d => op.mean(d.price)" };
  const group = await timed(() => sales.groupby("city", "item").rollup(summaries).numRows());
  const join = await timed(() => sales.join(shops, "shop").numRows());
  return { load, group, join };
});
