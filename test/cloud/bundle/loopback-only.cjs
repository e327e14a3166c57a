// functions-framework listens on every interface, and has no option for it. Loaded before it,
// this keeps it to 127.0.0.1, on a free port that the test is then told.
const { Server } = require("node:http");

const { listen } = Server.prototype;
Server.prototype.listen = function (_port, onListening) {
  this.once("listening", () => process.send({ port: this.address().port, node: process.version }));
  return listen.call(this, 0, "127.0.0.1", onListening);
};
