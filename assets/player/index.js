export { Editor } from "./editor.js";
export { Player } from "./player.js";
