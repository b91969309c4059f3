export { Editor } from "./editor.js";
export { Player } from "./player.js";
export { addressOf } from "./share.js";
