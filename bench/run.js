// Runs us beside orval, hey-api and a process that only parses the spec. See docs/measurements.md.
import { parseArgs } from "node:util";
import { githubSpec, installed, readmeSpec, stripeSpec } from "../scripts/outside.js";
import { installSize } from "./install-size.js";
import { measure } from "./measure.js";
import { asYaml, multiplied } from "./specs.js";
import { floor, heyApi, orval, orvalWithMocks, orvalWithZod, ours, typecheck } from "./tools.js";

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "3" } },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const times = (ratio) => `${ratio.toFixed(2)}×`;

function print(results) {
  for (const [name, { seconds, mebibytes }] of Object.entries(results)) {
    console.log(
      `  ${name.padEnd(22)} ${seconds.toFixed(2).padStart(6)} s ${mebibytes.toFixed(0).padStart(5)} MiB`,
    );
  }
}

function generation(spec, { withMocks = true } = {}) {
  const commands = {
    ours: ours(spec),
    orval: orval(spec),
    "hey-api": heyApi(spec),
    ...(withMocks && {
      "ours, with mocks": ours(spec, "--mocks"),
      "orval, with mocks": orvalWithMocks(spec),
    }),
  };
  const results = measure(spec.endsWith(".json") ? { floor: floor(spec), ...commands } : commands, rounds);
  print(results);
  const peer = results.orval.seconds < results["hey-api"].seconds ? results.orval : results["hey-api"];
  const { seconds, mebibytes } = results.ours;
  console.log(
    `  ${times(peer.seconds / seconds)} as fast as the fastest peer, in ${times(mebibytes / peer.mebibytes)} its memory`,
  );
  if (withMocks) {
    const ratio = results["orval, with mocks"].seconds / results["ours, with mocks"].seconds;
    console.log(`  ${times(ratio)} as fast as orval, with mocks in both`);
  }
  if (results.floor) console.log(`  ${times(seconds / results.floor.seconds)} the floor`);
}

const CASES = {
  petstore: () => generation(readmeSpec("3.0/json/petstore.json")),
  // With mocks, orval does not finish this spec within a minute.
  stripe: () => generation(stripeSpec(), { withMocks: false }),
  github: () => generation(githubSpec()),
  yaml: () => generation(asYaml(githubSpec())),
  zod() {
    const results = measure({ ours: ours(githubSpec(), "--zod"), ...orvalWithZod(githubSpec()) }, rounds);
    print(results);
    const { ours: own, ...peers } = results;
    const fastest = Math.min(...Object.values(peers).map(({ seconds }) => seconds));
    console.log(`  ${times(fastest / own.seconds)} as fast as orval's faster way`);
  },
  editor() {
    measure({ ours: ours(githubSpec()), "hey-api": heyApi(githubSpec()) }, 1);
    const results = measure({ ours: typecheck("ours"), "hey-api": typecheck("hey-api") }, rounds);
    for (const [name, { seconds, output }] of Object.entries(results)) {
      console.log(
        `  ${name.padEnd(8)} ${seconds.toFixed(2).padStart(6)} s, ${output.split("error TS").length - 1} errors`,
      );
    }
    console.log(`  ${times(results.ours.seconds / results["hey-api"].seconds)} hey-api's time`);
  },
  scaling() {
    const results = measure(
      {
        once: ours(multiplied(githubSpec(), 1), "--mocks"),
        tenfold: ours(multiplied(githubSpec(), 10), "--mocks"),
      },
      rounds,
    );
    print(results);
    const { once, tenfold } = results;
    console.log(
      `  ${times(tenfold.seconds / once.seconds)} the time, ${times(tenfold.mebibytes / once.mebibytes)} the memory`,
    );
  },
  install: () => console.log(`  ${installSize().toFixed(1)} MB without peers`),
};

const unknown = positionals.find((name) => !Object.hasOwn(CASES, name));
if (unknown) throw new Error(`No case is named ${unknown}. There are: ${Object.keys(CASES).join(", ")}.`);
installed("bench");
for (const name of positionals.length > 0 ? positionals : Object.keys(CASES)) {
  console.log(name);
  CASES[name]();
}
