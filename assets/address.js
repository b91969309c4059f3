/** Puts a query string into the browser's address. @param {{data: string}} component */
export default function render({ data }) {
  history.replaceState(history.state, "", `?${data}`);
}
