// Ends a process's standard error with the seconds of CPU time that it took.
process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  console.error((user + system) / 1e6);
});
