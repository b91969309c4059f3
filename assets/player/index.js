export { atStep } from "./controls/share.js";
export { Comparison } from "./modes/comparison.js";
export { Editor } from "./modes/editor.js";
export { Field } from "./modes/field/field.js";
export { finishedLessons, Guide } from "./modes/lesson/guide.js";
export { Player } from "./player.js";
