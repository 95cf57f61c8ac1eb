package chanclock.instrumenter;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.instrumenter.InstrumentRequest.Tests;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoList;
import chanclock.instrumenter.toolchain.GoPackage;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Instruments a Go program without writing to its files.
 *
 * <ol>
 *   <li>{@code go list -export} compiles the original, and says which files are built.
 *   <li>{@link Selection} picks the packages; {@link UnitRewriter} asks go/types about those that
 *       changed, and rewrites their files.
 *   <li>{@link TracerInstaller} puts the tracer into the module's .chanclock folder.
 *   <li>{@link ProgramTable} numbers the sites, and {@link Overlay} lists it all for the go
 *       command.
 * </ol>
 */
public final class Instrumenter {
  private final InstrumentRequest request;
  private final GoList list;
  private final Project project;
  private final List<GoPackage> build;
  private final List<String> buildErrors;
  private final Selection selection;
  private final Map<Path, FileResult> results;
  private boolean isStandalone;

  /** Rewrites the packages. {@link #write} then writes the overlay. */
  public Instrumenter(GoTool go, InstrumentRequest request) {
    this.request = request;
    list = new GoList(go, go.withoutCoverage(request.buildFlags()));
    project = Project.find(list, request.namesFiles());
    build =
        request.tests() == Tests.ALSO && !request.namesFiles()
            ? UncompiledTests.list(list, patterns())
            : listPackages(list);
    buildErrors = checkBuild();
    selection = Selection.of(build, project, request);
    TracerInstaller.install(project);
    boolean marksOrigins =
        request.scratch().isPresent()
            && GoFlags.measuresCoverage(go.withDefaults(request.buildFlags()));
    results =
        new UnitRewriter(project, go.environment(), build, marksOrigins).rewrite(selection.units());
  }

  /** Makes the program write its trace without being told to, wherever it runs. */
  public Instrumenter standalone() {
    isStandalone = true;
    return this;
  }

  public Instrumented write() {
    return write(newOverlay());
  }

  private Path localFolder() {
    return list.go().directory().resolve(Project.FOLDER);
  }

  private Overlay newOverlay() {
    Path local = localFolder();
    return new Overlay(
        request.scratch().orElseGet(() -> Disk.canWriteIn(local) ? local : project.home()));
  }

  private Instrumented write(Overlay overlay) {
    boolean isByHand = request.scratch().isEmpty();
    TracerInstaller.ignoreInGit(overlay.folder());
    ProgramTable table =
        isByHand
            ? ProgramTable.byHand(
                project,
                GoFlags.value(list.go().withDefaults(request.buildFlags()), "tags").orElse(""))
            : ProgramTable.built(project, isStandalone);
    DependencyCopies copies = new DependencyCopies(list.go());
    List<String> warnings = new ArrayList<>(selection.warnings());
    int files = 0;
    for (Unit unit : selection.units()) {
      for (Path file : unit.source().files()) {
        FileResult result = results.get(file);
        warnings.addAll(result.warnings());
        int firstSite = table.add(unit, result);
        if (result.rewritten().isPresent()) {
          Path built = copies.locate(unit, file);
          byte[] text = result.rewritten().get().text(firstSite);
          overlay.replace(
              built,
              request.tests() == Tests.MAINLY ? Overlay.withLineDirective(built, text) : text);
          files++;
        }
      }
      if (isByHand) {
        table.addToInventory(unit);
        OverlayGuards.againstCover(unit, overlay);
      }
    }
    new ModuleEdits(project, list.go()).addTo(overlay, copies.folders());
    Program program = table.build(warnings);
    overlay.replace(
        TracerInstaller.programFile(project), ProgramTable.goSource(program).getBytes(UTF_8));
    if (overlay.folder().equals(localFolder())) {
      selection.units().forEach(unit -> OverlayGuards.againstOtherFolder(unit, overlay));
      overlay.writeRelative(project.root());
    }
    return new Instrumented(
        project.root(),
        project.home(),
        overlay.write(project.root()),
        build.stream()
            .filter(it -> !it.dependencyOnly() && it.forTest().isEmpty())
            .filter(it -> !it.isGeneratedTestMain())
            .toList(),
        files,
        program,
        buildErrors,
        packagesWhere(GoPackage::failsToBuild),
        packagesWhere(GoPackage::isGeneratedTestMain));
  }

  /**
   * The import paths of the named packages of which the package itself, or a part of its tests,
   * matches.
   */
  private List<String> packagesWhere(Predicate<GoPackage> matches) {
    return build.stream()
        .filter(it -> !it.dependencyOnly() && matches.test(it))
        .map(GoPackage::testedPath)
        .distinct()
        .toList();
  }

  /**
   * Like {@link #write}, but compiles the result and reverts any rewrite that go rejects, so that a
   * bug in the instrumenter costs the user one untraced file and not the whole run.
   */
  public Instrumented writeAndVerify() {
    return writeAndVerify(request.buildFlags());
  }

  /** Verifies with the flags of the build that follows, which then comes from go's cache. */
  public Instrumented writeAndVerify(List<String> buildFlags) {
    GoList verifier = new GoList(list.go(), list.go().withoutCoverage(buildFlags));
    VerifiedBuild verified =
        new VerifiedBuild(project.home(), request.patterns(), buildFlags, build);
    while (true) {
      Overlay overlay = newOverlay();
      Instrumented instrumented = write(overlay);
      if (verified.covers(overlay)) {
        return instrumented;
      }
      List<GoPackage> rebuilt = listPackages(verifier.with("-overlay=" + instrumented.overlay()));
      if (!new Fallback(build, selection.units(), results).revert(rebuilt)) {
        verified.remember(overlay);
        return instrumented;
      }
    }
  }

  private List<GoPackage> listPackages(GoList lister) {
    return lister.packages(patterns(), request.tests() != Tests.NONE);
  }

  private List<String> patterns() {
    return request.patterns().isEmpty() ? List.of("work") : request.patterns();
  }

  /** Throws if the build's errors leave nothing to run, and otherwise returns them. */
  private List<String> checkBuild() {
    if (build.isEmpty()) {
      String what =
          request.patterns().isEmpty() ? "" : " match " + String.join(" ", request.patterns());
      throw new ToolException(list.go().directory() + ": no Go packages" + what);
    }
    List<GoPackage> broken = build.stream().filter(it -> it.error() != null).toList();
    List<String> errors = broken.stream().map(it -> it.error().message()).distinct().toList();
    boolean hasNoFiles =
        build.stream()
            .allMatch(it -> it.error() != null && it.error().text().startsWith("no Go files in"));
    if (hasNoFiles && request.patterns().equals(List.of("."))) {
      throw new ToolException(
          list.go().directory()
              + ": no Go files in this folder; name a package, such as "
              + (request.tests() == Tests.NONE
                  ? "./cmd/server"
                  : "./... for all that are below it"));
    }
    boolean fatal =
        switch (request.tests()) {
          case NONE -> !broken.isEmpty();
          case ALSO -> build.stream().anyMatch(Instrumenter::isBrokenProgram);
          case MAINLY -> false;
        };
    if (fatal) {
      throw new ToolException("the Go code does not build:\n" + String.join("\n", errors));
    }
    return errors;
  }

  private static boolean isBrokenProgram(GoPackage source) {
    return !source.dependencyOnly()
        && source.forTest().isEmpty()
        && !source.isGeneratedTestMain()
        && source.failsToBuild();
  }
}
