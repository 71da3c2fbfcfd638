// The entry point for Node, which has no built-in WebSocket before version 22.
import { WebSocket } from "ws";
import { Api } from "./api.js";

Api.openSocket = (address) =>
  new WebSocket(address) as unknown as globalThis.WebSocket;

export * from "./index.js";
