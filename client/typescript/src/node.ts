// The way in for Node, which has no WebSocket of its own before version 22.
import { WebSocket } from "ws";
import { Api } from "./api.js";

Api.openSocket = (address) =>
  new WebSocket(address) as unknown as globalThis.WebSocket;

export * from "./index.js";
