/** Names every test that was skipped. With CAPLIGHT_NO_SKIPS set, as `.ci/run` sets it, one fails the run. */
export const skipReporter = {
  onTestRunEnd(modules) {
    // A filter on the command line skips tests too, and so does a failed hook, which is reported already.
    const skipped = modules
      .filter(({ project }) => !project.config.testNamePattern)
      .flatMap(({ children }) => [...children.allTests('skipped')])
      .filter(({ options }) => options.mode !== 'run');
    if (skipped.length === 0) return;
    const names = skipped.map(({ module, fullName }) => `\n  ${module.relativeModuleId}: ${fullName}`);
    console.error(
      `warning: these tests were skipped. Most need oiiotool or glslangValidator.${names.join('')}`,
    );
    if (process.env.CAPLIGHT_NO_SKIPS) process.exitCode = 1;
  },
};
