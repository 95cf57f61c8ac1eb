package chanclock.instrumenter.facts;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One package to type-check.
 *
 * @param files absolute paths of its Go and cgo files, with the test files for a test variant
 * @param exports for each import path as the source writes it, the file from {@code go list
 *     -export}
 * @param checksTests go has not compiled its test files, so a type error in one is a problem
 */
public record PackageRequest(
    String importPath, List<Path> files, Map<String, String> exports, boolean checksTests) {
  public PackageRequest(String importPath, List<Path> files, Map<String, String> exports) {
    this(importPath, files, exports, false);
  }
}
