import { controlFrom } from "../src/tables/load-control";
import { inArrow } from "../src/tables/read/arrow";
import { readFile } from "../src/tables/read/formats";
import { type ReadRequest, sendReading } from "../src/tables/reading-port";

addEventListener("message", ({ data }: MessageEvent<ReadRequest>) => {
  const { file, fileName, options, previewsAnySize, control, batches } = data;
  const reading = readFile(file, fileName, options, { ...controlFrom(control), previewsAnySize });
  void sendReading(inArrow(reading), batches);
});
