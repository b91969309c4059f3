export { Comparison } from "./comparison.js";
export { Editor } from "./editor.js";
export { Guide } from "./guide.js";
export { Player } from "./player.js";
export { atStep } from "./share.js";
