package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoPackage;
import chanclock.trace.proto.Program;
import java.nio.file.Path;
import java.util.List;

/**
 * A program that is ready to build.
 *
 * @param root the module or workspace
 * @param home the .chanclock folder that contains the tracer
 * @param overlay for {@code go -overlay} in any folder
 * @param targets the packages that the patterns named
 * @param files how many files were rewritten
 * @param table the sites, and warnings about what is not traced
 * @param buildErrors why some of the user's packages do not compile
 * @param brokenPackages the import paths of the targets that do not compile, or whose tests do not
 * @param testedPackages the import paths of the targets that have tests
 */
public record Instrumented(
    Path root,
    Path home,
    Path overlay,
    List<GoPackage> targets,
    int files,
    Program table,
    List<String> buildErrors,
    List<String> brokenPackages,
    List<String> testedPackages) {

  /**
   * The overlay with relative paths, which works even if the user reaches its folder through a
   * symlink.
   */
  public static final String LOCAL_OVERLAY = ".chanclock/overlay.json";

  public Instrumented(
      Path root,
      Path home,
      Path overlay,
      List<GoPackage> targets,
      int files,
      Program table,
      List<String> buildErrors) {
    this(root, home, overlay, targets, files, table, buildErrors, List.of(), List.of());
  }

  public int sites() {
    return table.getFilesList().stream().mapToInt(file -> file.getSitesCount()).sum();
  }

  public List<String> warnings() {
    return table.getWarningsList();
  }
}
