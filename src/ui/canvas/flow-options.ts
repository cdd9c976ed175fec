import { DraggedLine } from "./Connecting";
import { LayerBox } from "./LayerBox";
import { LinkLine } from "./LinkLine";
import { MIN_ZOOM } from "./use-fit";

/** Selection, keys and the target of a connection are ours. The wheel and the space bar stay the page's. */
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
