const NAME = /^(.+?)_(A|graph_indicator|(?:graph|node|edge)_(?:labels|attributes))(?: \(\d+\))?\.txt$/;

/** The data set and the part that a file of the TU format is named for, as in `MUTAG_node_labels.txt`. */
export function tuName(file: string): { set: string; part: string } | undefined {
  const [, set, part] = NAME.exec(file) ?? [];
  return set ? { set, part } : undefined;
}
