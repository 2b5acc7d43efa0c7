/**
 * Runs in the browser. It reloads if the server's last change is newer than the
 * page, which also covers a restart and a save while it was not connected.
 */
export const CLIENT = `(() => {
  const { searchParams, host, protocol } = new URL(document.currentScript.src);
  const path = new URL("socket", document.currentScript.src).pathname;

  function reload() {
    if (searchParams.get("method") === "GET") return location.reload();
    // Reloading would send the form again, so go back to the page that has it.
    const from = document.referrer;
    location.replace(from.startsWith(location.origin + "/") ? from : location.pathname);
  }

  function connect(delay) {
    const socket = new WebSocket(protocol.replace("http", "ws") + "//" + host + path);
    socket.onopen = () => delay = 100;
    socket.onmessage = ({ data }) => +data > +searchParams.get("made") && reload();
    socket.onclose = () => setTimeout(connect, delay, Math.min(delay * 1.2, 2000));
  }

  connect(100);
})();
`;
