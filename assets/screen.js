/** Tells the server how large a chart's text should be, whenever that is not what it believes. */

const BASE_PIXELS = 15;
const PHONE_WIDTH = 700;
const PHONE_SCALE = 0.8;

/** @param {{data: Uint8Array, setTriggerValue: (name: string, value: number) => void}} component */
export default ({ data, setTriggerValue }) => {
  const believed = Number(new TextDecoder().decode(data));
  const report = () => {
    const type = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    const scale =
      innerWidth <= PHONE_WIDTH ? PHONE_SCALE : Math.round((10 * type) / BASE_PIXELS) / 10;
    if (scale !== believed) setTriggerValue("scale", scale);
  };
  report();
  window.onresize = report; // replaces the one of the run before
  return () => {
    window.onresize = null;
  };
};
