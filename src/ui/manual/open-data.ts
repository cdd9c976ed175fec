import { emptyNotebook } from "../../notebook/notebook";
import { fetchShipped } from "../fetch-shipped";
import { openFiles } from "../shell/files/open-files";
import { startNotebook } from "../shell/navigation";
import { FILES } from "./pages";

/** Opens a guide's files as if they had been dropped: in a new notebook if that is given a title. */
export async function openGuideData(paths: string[], title?: string) {
  const files = await Promise.all(
    paths.map(async (path) => {
      const name = path.split("/").at(-1)!;
      return new File([await fetchShipped(name, FILES.get(path))], name);
    }),
  );
  if (title) await startNotebook(emptyNotebook(title));
  await openFiles(files);
}
