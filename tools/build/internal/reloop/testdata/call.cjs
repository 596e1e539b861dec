// Usage: node call.cjs wasm_exec.js sim.wasm requests.json. Prints each reply, and a hash of its arrays.
const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");

const [support, program, requests] = process.argv.slice(2);
require(support);
const go = new Go();
WebAssembly.instantiate(readFileSync(program), go.importObject).then(({ instance }) => {
  go.run(instance);
  const lines = JSON.parse(readFileSync(requests)).map(({ Name, Args }) => {
    const { json, bytes } = spilloverCall(Name, Args);
    return `${json} ${createHash("sha256").update(bytes).digest("hex")}\n`;
  });
  process.stdout.write(lines.join(""), () => process.exit(0));
});
