package chanclock.instrumenter;

import chanclock.instrumenter.rewrite.RewrittenFile;
import chanclock.instrumenter.toolchain.GoPackage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Packages as go list would describe them, without running it. */
final class Packages {
  private Packages() {}

  static GoPackage compiled(Path folder, String id, List<String> files, String... imports) {
    return new GoPackage(
        id,
        "p",
        folder.toString(),
        false,
        false,
        "",
        "export.a",
        "build id",
        files,
        null,
        null,
        List.of(imports),
        Map.of(),
        null,
        null);
  }

  /** With an empty error, the package has none of its own. */
  static GoPackage failed(GoPackage it, String error) {
    return new GoPackage(
        it.id(),
        it.name(),
        it.directory(),
        false,
        false,
        "",
        "",
        "",
        it.goFiles(),
        null,
        null,
        it.imports(),
        Map.of(),
        null,
        error.isEmpty() ? null : new GoPackage.Failure("", error));
  }

  static Unit unit(GoPackage source) {
    return new Unit(source, "1.25", true, Set.of(), Optional.empty());
  }

  static FileResult rewritten(Path file) {
    RewrittenFile text = new RewrittenFile("package p", "base", List.of(), List.of(), List.of());
    return new FileResult(file, Optional.of(text), List.of());
  }
}
