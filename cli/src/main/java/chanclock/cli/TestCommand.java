package chanclock.cli;

import chanclock.cli.launch.GoArguments;
import chanclock.cli.launch.Launch;
import chanclock.cli.launch.PackageShares;
import chanclock.cli.launch.Shard;
import chanclock.cli.launch.TestLaunch;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoTool;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "test",
    preprocessor = GoArgumentSplitter.class,
    customSynopsis = "chanclock test [OPTIONS] [go test flags] PACKAGES",
    description = {
      "Run tests as `go test` does, never from its cache, and report on their concurrency.",
      "Stdout is go test's. The report goes to stderr, or to --output."
    },
    footer = {
      ReportOptions.SUMMARY_HELP,
      "%nExamples:",
      "  chanclock test ./...",
      "  chanclock test --output report.json -race -run TestShutdown ./server",
      "  chanclock test --baseline chanclock-baseline.json --shard 2/4 --output shard-2.json ./..."
    })
final class TestCommand extends LaunchCommand {

  TestCommand(Console console) {
    super(console);
  }

  @Override
  GoArguments parse(List<String> arguments) {
    return GoArguments.ofTest(arguments);
  }

  @Override
  boolean hasFewPackages(Shard machine, GoTool go, GoArguments arguments) {
    return machine.count() > 1
        && PackageShares.of(new Shard(machine.count(), machine.count()), go, arguments)
            .packages()
            .isEmpty();
  }

  @Override
  boolean printsTestEvents(GoTool go, GoArguments arguments) {
    return GoFlags.isSet(go.withDefaults(arguments.flags()), "json");
  }

  @Override
  GoArguments share(Shard shard, GoTool go, GoArguments arguments) {
    return PackageShares.of(shard, go, arguments);
  }

  @Override
  Launch prepare(GoTool go, GoArguments arguments, List<String> includes, Path scratch) {
    return TestLaunch.prepare(go, arguments, includes, scratch);
  }
}
