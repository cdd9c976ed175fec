import { z } from "zod";
import type { Needs } from "../../runtime/encodings/kind";

export const maxDepth = z.int().min(1).optional().meta({
  title: "Greatest depth",
  description:
    "The most questions on the way to a leaf. A shallow tree is easier to read, and memorises less.",
  placeholder: "No limit",
});

export const minLeaf = (rows: number) =>
  z.int().min(1).default(rows).meta({
    title: "Fewest rows in a leaf",
    description: "The fewest rows in a leaf. Larger leaves give smoother predictions.",
  });

/** A tree that people read keeps its categories by name for as long as it can. */
export const ONE_TREE_NEEDS: Needs = { inputs: "coded" };
/** ID3 and C4.5 send a missing category down every branch. */
export const MULTIWAY_NEEDS: Needs = { inputs: "coded", missingIsUnknown: true };
export const ENSEMBLE_NEEDS: Needs = { inputs: "coded", manyLevels: 32 };
