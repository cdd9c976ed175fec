import bar from "plotly.js/lib/bar";
import box from "plotly.js/lib/box";
import Plotly from "plotly.js/lib/core";
import heatmap from "plotly.js/lib/heatmap";

// plotly cannot be tree-shaken, so only the traces in use are registered. The core brings scatter.
Plotly.register([bar, box, heatmap]);

export default Plotly;
