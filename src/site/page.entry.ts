// The one script that a page loads at its start. The rest comes when it is needed.
import "./styles/text.css";
import "./styles/frame.css";
import "./styles/outputs.css";
import { loadScript } from "./browser/load-script";
import { showOutputs, wakeOutputs } from "./browser/show-outputs";
import { startLiveCells } from "./live/start";

wakeOutputs(document.body);
startLiveCells({ loadScript, showOutputs });
