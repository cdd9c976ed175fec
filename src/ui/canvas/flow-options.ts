import { DraggedLine } from "./Connecting";
import { LayerBox } from "./LayerBox";
import { LinkLine } from "./LinkLine";
import { MIN_ZOOM } from "./use-fit";

/**
 * React Flow's own selection, keys and choice of a connection's target are off, because we handle those. The wheel and
 * the space bar are left to scroll the page.
 */
export const FLOW_OPTIONS = {
  nodeTypes: { layer: LayerBox },
  edgeTypes: { link: LinkLine },
  connectionLineComponent: DraggedLine,
  connectionRadius: 0,
  connectOnClick: false,
  elementsSelectable: false,
  nodesFocusable: false,
  edgesFocusable: false,
  disableKeyboardA11y: true,
  deleteKeyCode: null,
  selectionKeyCode: null,
  multiSelectionKeyCode: null,
  panActivationKeyCode: null,
  zoomActivationKeyCode: null,
  preventScrolling: false,
  zoomOnScroll: false,
  zoomOnDoubleClick: false,
  autoPanOnNodeDrag: false,
  nodeDragThreshold: 3,
  minZoom: MIN_ZOOM,
  maxZoom: 1.5,
};
