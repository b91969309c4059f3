const TICK_MILLISECONDS = 250;
const SECONDS_UNANNOUNCED = 1.5;

/**
 * Says that the server is at work, and offers to stop it. The browser decides when, since a script
 * cannot add a button from within a callback, a fragment or a query.
 * @param {{parentElement: HTMLElement, setTriggerValue: (name: string, value: true) => void}} component
 */
export default function render({ parentElement, setTriggerValue }) {
  const box = Object.assign(document.createElement("div"), { className: "app-busy", hidden: true });
  box.innerHTML = "<progress aria-label='Working'></progress><b></b><small></small>";
  const stop = Object.assign(document.createElement("button"), { textContent: "Stop" });
  box.append(stop);
  (parentElement.closest(".stApp") ?? document.body).append(box);
  let since = performance.now();
  stop.onclick = () => {
    since = performance.now();
    box.hidden = true;
    setTriggerValue("stop", true);
  };
  const hasOwnStop = () =>
    [...document.querySelectorAll(".stMain button")].some((each) => each.textContent === "Stop");
  const timer = setInterval(() => {
    if (!document.querySelector("[data-test-script-state=running]")) since = performance.now();
    const seconds = (performance.now() - since) / 1000;
    box.hidden = seconds < SECONDS_UNANNOUNCED || hasOwnStop();
    if (box.hidden) return;
    // Streamlit's colors are set on a component, and the box lies outside it.
    const theme = getComputedStyle(parentElement);
    for (const name of [
      "--st-primary-color",
      "--st-secondary-background-color",
      "--st-border-color",
    ])
      box.style.setProperty(name, theme.getPropertyValue(name));
    box.children[1].textContent = `Working for ${Math.round(seconds)} s`;
  }, TICK_MILLISECONDS);
  return () => {
    clearInterval(timer);
    box.remove();
  };
}
