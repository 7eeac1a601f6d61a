// Builds the npm package into dist/, and the example room into the Python package, which ships it.
//   --package  only the first
//   --check    write nothing, and fail if the room that is shipped is out of date
//   --tests    only the tests, into build/

import { buildSync } from "esbuild";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

const ROOM = "../../foveatag/loop/engines/room";
const mode = process.argv[2];
const common = { bundle: true, format: "esm", target: "es2022", loader: { ".bin": "binary" } };
const library = { entryPoints: ["src/index.ts"], external: ["three"] };

const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
const bundle = (options) => buildSync({ ...common, ...options, write: false }).outputFiles[0].text;
const notice = (title, licence) => ({ js: `/*! ${title}\n\n${read(licence)}*/` });

function room() {
  const built = "Built from clients/web by `npm run build`.";
  const three = JSON.parse(read("node_modules/three/package.json"));
  return {
    "index.html": read("example/index.html"),
    "room.js": bundle({
      entryPoints: ["example/room.ts"],
      external: ["three", "foveatag"],
      banner: { js: `// ${built}` },
    }),
    "foveatag.js": bundle({ ...library, minify: true, banner: notice(built, "LICENSE") }),
    "three.js": bundle({
      stdin: { contents: 'export * from "three";', resolveDir: "." },
      minify: true,
      legalComments: "none",
      banner: notice(`three.js ${three.version}`, "node_modules/three/LICENSE"),
    }),
  };
}

if (mode === "--tests") {
  buildSync({ ...common, entryPoints: ["test/*.test.ts"], platform: "node", outdir: "build" });
} else if (mode === "--check") {
  for (const [name, text] of Object.entries(room())) {
    if (!existsSync(`${ROOM}/${name}`) || read(`${ROOM}/${name}`) !== text) {
      process.stderr.write(`${ROOM}/${name} is out of date. Run \`npm run build\`.\n`);
      process.exitCode = 1;
    }
  }
} else {
  buildSync({ ...common, ...library, outdir: "dist", sourcemap: true });
  if (mode !== "--package") {
    mkdirSync(ROOM, { recursive: true });
    for (const [name, text] of Object.entries(room())) writeFileSync(`${ROOM}/${name}`, text);
  }
}
