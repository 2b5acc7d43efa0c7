import type { Channel } from "../exchange.ts";

const GOING_AWAY = 1001;

/**
 * The WebSocket that a response from `Deno.upgradeWebSocket` opens. Deno keeps
 * it on the response under a symbol, and offers no other way to learn when it
 * closes. If it is not there, the request's scope ends with the handshake.
 */
export function socketChannel(response: Response): Channel | undefined {
  const socket = Object.getOwnPropertySymbols(response)
    .map((key) => Object.getOwnPropertyDescriptor(response, key)!.value)
    .find((value) => value instanceof WebSocket);
  if (socket === undefined) return undefined;

  const { promise: ended, resolve } = Promise.withResolvers<void>();
  // The application's own listeners, whenever they were added, go first.
  const end = () => void setTimeout(resolve);
  socket.addEventListener("close", end);
  // A handshake that fails is followed by no "close".
  socket.addEventListener("error", end);
  return {
    ended,
    endless: true,
    close() {
      const leave = () => socket.close(GOING_AWAY);
      if (socket.readyState !== WebSocket.CONNECTING) leave();
      else socket.addEventListener("open", leave);
    },
  };
}
