/** Fetches and compiles Streamlit's large scripts ahead of need. None of them runs until then. */

const QUIET_MILLISECONDS = 10_000; // the first screen goes first

/** @param {{data: Uint8Array}} component */
export default ({ data }) => {
  const timer = setTimeout(() => {
    const entry = document.querySelector("script[type=module][src]");
    if (!(entry instanceof HTMLScriptElement) || document.querySelector("link[data-ahead]")) return;
    for (const name of JSON.parse(new TextDecoder().decode(data))) {
      const link = document.createElement("link");
      Object.assign(link, { rel: "modulepreload", href: new URL(name, entry.src).href });
      link.fetchPriority = "low";
      link.dataset.ahead = "";
      document.head.append(link);
    }
  }, QUIET_MILLISECONDS);
  return () => clearTimeout(timer);
};
