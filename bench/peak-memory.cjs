// Preloaded into each measured process, and into any that it starts.
process.on("exit", () => {
  require("node:fs").appendFileSync(process.env.PEAK_MEMORY_FILE, `${process.resourceUsage().maxRSS}\n`);
});
