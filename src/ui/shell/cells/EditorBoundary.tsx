import { Component, type ReactNode } from "react";
import type { Cell } from "../../../notebook/cells/registry";
import { messageOf } from "../../../runtime/errors";
import { Button } from "../../widgets/Button";
import { Notice } from "../../widgets/Notice";

interface Props {
  cell: Cell;
  children: ReactNode;
}

/** Keeps a crash inside its cell. Any change to the cell, such as an undo, tries the editor again. */
export class EditorBoundary extends Component<Props, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError = (error: unknown) => ({ failure: messageOf(error) });

  override componentDidUpdate(before: Props, { failure }: { failure?: string }) {
    if (failure !== undefined && before.cell !== this.props.cell) this.retry();
  }

  private retry = () => this.setState({ failure: undefined });

  override render() {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <>
        <Notice tone="error">
          <p>This cell could not be shown: {this.state.failure}</p>
          <p>Its settings are kept. Undo the last change, try again, or reload the page.</p>
        </Notice>
        <div>
          <Button onClick={this.retry}>Try again</Button>
        </div>
      </>
    );
  }
}
