// The one script that a page loads at its start. The rest comes when it is needed.
import "./styles/text.css";
import "./styles/frame.css";
import "./styles/front.css";
import "./styles/outputs.css";
import "./styles/presenting.css";
import "./styles/print.css";
import { offerCodeSwitch } from "./browser/code-switch";
import { fontsSettled } from "./browser/fonts";
import { offerPresentation } from "./browser/presentation";
import { wakeOutputs } from "./browser/show-outputs";
import { followContents } from "./browser/table-of-contents";
import { startLiveCells } from "./live/start";

void fontsSettled().then(() => document.body.classList.add("typeset"));
wakeOutputs(document.body);
followContents();
offerCodeSwitch();
offerPresentation();
startLiveCells();
