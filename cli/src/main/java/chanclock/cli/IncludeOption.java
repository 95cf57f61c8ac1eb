package chanclock.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option of every command that instruments. */
final class IncludeOption {
  @Option(
      names = "--include",
      paramLabel = "PATTERN",
      split = ",",
      description = "Instrument these dependencies too: a module, a package, path/..., or all.")
  List<String> patterns = new ArrayList<>();
}
