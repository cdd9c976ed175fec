import { useNotebook } from "../../../store/notebook";

export const useDecisionSettings = (id: string) =>
  useNotebook(({ notebook }) => {
    const cell = notebook.cells.find((each) => each.id === id);
    return cell && "decision" in cell ? cell.decision : undefined;
  });
