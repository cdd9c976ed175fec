import { z } from "zod";

export const maxDepth = z.int().min(1).optional().meta({
  title: "Greatest depth",
  description:
    "The most questions on the way to a leaf. A shallow tree is easier to read, and memorises less.",
  placeholder: "No limit",
});

export const minLeaf = (rows: number) =>
  z.int().min(1).default(rows).meta({
    title: "Fewest rows in a leaf",
    description: "Larger leaves give smoother predictions.",
  });
