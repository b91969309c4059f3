/** One step of a scene at rest, as the player's own camera and painter show it, without a browser. */

import { Camera } from "../player/canvas/camera.js";
import { FarView } from "../player/canvas/far-view.js";
import { Follower } from "../player/canvas/follower.js";
import { Palette } from "../player/canvas/pen.js";
import { Picture, withStrays } from "../player/canvas/picture.js";
import { Playhead } from "../player/playback/playhead.js";
import { Recording } from "./recording.js";

/** @import { View } from "../player/canvas/painter.js" */
/** @import { Drawing, OnScreen, Scene, Size } from "../player/types.js" */

/**
 * What Python asks for.
 * @typedef {object} Order
 * @property {Scene} scene
 * @property {number} step
 * @property {Record<string, string>} colors by their names in the style sheet
 * @property {OnScreen | null} onScreen without it, the step looks as a link to it would open
 */

/** @type {(colors: Order["colors"], unit: number) => Palette} */
export function paletteOf(colors, unit) {
  const palette = new Palette({ getPropertyValue: (name) => colors[name.replace("--lca-", "")] });
  return Object.assign(palette, { unit });
}

export class Still {
  /** @param {Order} order */
  constructor({ scene, step, colors, onScreen }) {
    const playhead = new Playhead(scene.film);
    playhead.show(step);
    playhead.rest();
    if (onScreen?.overlay) playhead.cover(onScreen.overlay, () => false);
    this.onScreen = onScreen;
    this.whole = withStrays(scene.stage, scene.film);
    /** @type {View} */
    this.view = {
      playhead,
      palette: paletteOf(colors, onScreen?.unit ?? 1),
      pins: new Map(onScreen ? Object.entries(onScreen.pins) : playhead.pins),
      hovered: null,
      matches: [],
    };
  }

  /** The drawing in the side pane, if there is one. */
  get panel() {
    const { film, step } = this.view.playhead;
    return film.panels?.[step.panel ?? 0];
  }

  /**
   * The stage, under the camera as the user left it, or else where the follower takes it.
   * @param {Size} size
   */
  stage(size) {
    const { onScreen, view } = this;
    const closeUp = onScreen
      ? onScreen.isCloseUp && view.playhead.film.closeUp
      : view.playhead.closeUp;
    const picture = this.picture(closeUp || this.whole, size, this.whole);
    if (onScreen) {
      picture.camera.pose = onScreen.stage;
    } else {
      const follower = new Follower(picture);
      follower.start();
      follower.update();
    }
    return picture;
  }

  /**
   * A picture with all of a drawing in view.
   * @param {Drawing} drawing
   * @param {Size} size
   * @param {Drawing} [whole] if the drawing is a close-up of it
   */
  picture(drawing, size, whole) {
    const picture = new Picture(this.view, new Camera());
    picture.camera.resize(size);
    picture.show(drawing, whole);
    return picture;
  }

  /**
   * The stage of a huge lattice from far out, with its words, if the user has zoomed out so far.
   * @param {Picture} stage
   * @param {Recording} near the same from close by
   */
  fromFar(stage, near) {
    const out = this.onScreen?.out;
    const far = out && FarView.of(stage);
    if (!far) return null;
    const recording = new Recording(stage.size);
    return { recording, ...far.paint(recording.context, out, near.canvas) };
  }
}

/** @param {Picture} picture */
export function record(picture) {
  const recording = new Recording(picture.size);
  picture.painter?.paint(recording.context);
  return recording;
}
