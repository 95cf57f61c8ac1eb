package chanclock.instrumenter.toolchain;

import com.google.gson.annotations.SerializedName;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A package as {@code go list} describes it.
 *
 * @param id its import path, followed by " [p.test]" if it is compiled for the tests of p
 * @param export the file of its export data; empty if it did not compile
 * @param module null for the standard library, and for files named on the command line
 * @param error null if it has none of its own
 */
public record GoPackage(
    @SerializedName("ImportPath") String id,
    @SerializedName("Name") String name,
    @SerializedName("Dir") String directory,
    @SerializedName("Standard") boolean standard,
    @SerializedName("DepOnly") boolean dependencyOnly,
    @SerializedName("ForTest") String forTest,
    @SerializedName("Export") String export,
    @SerializedName("BuildID") String buildId,
    @SerializedName("GoFiles") List<String> goFiles,
    @SerializedName("CgoFiles") List<String> cgoFiles,
    @SerializedName("IgnoredGoFiles") List<String> ignoredFiles,
    @SerializedName("Imports") List<String> imports,
    @SerializedName("ImportMap") Map<String, String> importMap,
    @SerializedName("Module") GoModule module,
    @SerializedName("Error") Failure error) {

  static final String FIELDS =
      "ImportPath,Name,Dir,Standard,DepOnly,ForTest,Export,BuildID,GoFiles,CgoFiles,"
          + "IgnoredGoFiles,Imports,ImportMap,Module,Error";

  /**
   * Stands for the export data of a package that nothing imports, and that go was not asked for.
   */
  private static final String NOT_COMPILED = "-";

  /** Why a package does not load or compile. */
  public record Failure(
      @SerializedName("Pos") String position, @SerializedName("Err") String text) {
    public String message() {
      return (position == null || position.isEmpty() ? "" : position + ": ") + text.strip();
    }
  }

  public GoPackage {
    name = Objects.requireNonNullElse(name, "");
    forTest = Objects.requireNonNullElse(forTest, "");
    export = Objects.requireNonNullElse(export, "");
    goFiles = Objects.requireNonNullElse(goFiles, List.of());
    cgoFiles = Objects.requireNonNullElse(cgoFiles, List.of());
    ignoredFiles = Objects.requireNonNullElse(ignoredFiles, List.of());
    imports = Objects.requireNonNullElse(imports, List.of());
    importMap = Objects.requireNonNullElse(importMap, Map.of());
  }

  public String importPath() {
    return importPathOf(id);
  }

  /** The import path that go test names it by: "p" for p's tests and their main package too. */
  public String testedPath() {
    if (isGeneratedTestMain()) {
      return id.substring(0, id.length() - ".test".length());
    }
    return forTest.isEmpty() ? importPath() : forTest;
  }

  /** The import path of an id or of an entry of {@link #imports}: "p" for "p [p.test]". */
  public static String importPathOf(String id) {
    int variant = id.indexOf(" [");
    return variant < 0 ? id : id.substring(0, variant);
  }

  public List<Path> files() {
    return Stream.concat(goFiles.stream(), cgoFiles.stream())
        .map(Path.of(directory)::resolve)
        .toList();
  }

  public boolean compiles() {
    return error == null && !export.isEmpty();
  }

  public boolean isAssumedToCompile() {
    return export.equals(NOT_COMPILED);
  }

  /** Returns a copy that counts as compiled, with an id that must change whenever go's would. */
  public GoPackage assumedToCompile(String ownBuildId) {
    return with(NOT_COMPILED, ownBuildId, error);
  }

  /** Takes over what compiling has shown, from another listing of the same package. */
  public GoPackage compiledAs(GoPackage compiled) {
    return with(compiled.export, compiled.buildId, compiled.error);
  }

  private GoPackage with(String newExport, String newBuildId, Failure newError) {
    return new GoPackage(
        id,
        name,
        directory,
        standard,
        dependencyOnly,
        forTest,
        newExport,
        newBuildId,
        goFiles,
        cgoFiles,
        ignoredFiles,
        imports,
        importMap,
        module,
        newError);
  }

  /** A folder that has only tests is compiled to nothing, and that is no failure. */
  public boolean failsToBuild() {
    return error != null || (!compiles() && !files().isEmpty());
  }

  /**
   * Whether this is the main package that {@code go test} generates, whose only file is in the
   * build cache.
   */
  public boolean isGeneratedTestMain() {
    return id.endsWith(".test") && goFiles.stream().noneMatch(file -> file.endsWith(".go"));
  }
}
