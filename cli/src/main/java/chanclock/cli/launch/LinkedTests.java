package chanclock.cli.launch;

import chanclock.instrumenter.Disk;
import chanclock.instrumenter.Fingerprint;
import chanclock.instrumenter.Instrumented;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoPackage;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.ToolException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The test binaries of an earlier command. {@code go test} links every time, unless {@code -o}
 * names a binary that is up to date. Go makes that check itself, so an old binary never runs.
 *
 * <p>A command moves the folder aside while it uses it. So no two commands share one, and a binary
 * that was only half written is never found again.
 */
final class LinkedTests {
  // Both limits bound the disk space.
  static final int MAX_PACKAGES = 16;
  static final int MAX_FOLDERS = 8;

  /** The tests would fail if go could not write a binary. */
  private static final long FREE_BYTES = 2L << 30;

  /** With these flags, the user or go decides where the binary goes or how it runs. */
  private static final Set<String> CONFLICTS =
      Set.copyOf(
          GoFlags.split(
              "o c n a work exec fuzz buildmode compiler"
                  + " cpuprofile memprofile blockprofile mutexprofile"));

  private final Path kept;
  private final Path borrowed;

  private LinkedTests(Path kept, Path borrowed) {
    this.kept = kept;
    this.borrowed = borrowed;
  }

  /** Returns nothing if the command must link as usual. */
  static Optional<LinkedTests> borrow(
      Path root, GoTool go, GoArguments arguments, Instrumented program) {
    List<String> paths = program.targets().stream().map(GoPackage::importPath).toList();
    // Windows will not move a folder while a program in it runs, and a test may leave one running.
    if (!go.environment().executableSuffix().isEmpty()
        || !suits(go.withDefaults(arguments.flags()), paths, program.testedPackages().size())) {
      return Optional.empty();
    }
    return borrow(
        root.resolve(Fingerprint.of(program.root(), paths, arguments.buildFlags())), FREE_BYTES);
  }

  static Optional<LinkedTests> borrow(Path kept, long freeBytes) {
    try {
      Path root = Files.createDirectories(kept.getParent());
      if (root.toFile().getUsableSpace() < freeBytes) {
        return Optional.empty();
      }
      Path borrowed = Disk.draftOf(kept);
      if (!isRunnable(kept) || !kept.toFile().renameTo(borrowed.toFile())) {
        Files.createDirectory(borrowed);
      }
      borrowed.toFile().setLastModified(System.currentTimeMillis());
      return Optional.of(new LinkedTests(kept, borrowed));
    } catch (IOException unwritable) {
      return Optional.empty();
    }
  }

  /** Go refuses {@code -o} if two of the packages would give their binaries the same name. */
  static boolean suits(List<String> flags, List<String> importPaths, int withTests) {
    return withTests > 0
        && withTests <= MAX_PACKAGES
        && importPaths.stream().map(LinkedTests::binaryName).distinct().count()
            == importPaths.size()
        && flags.stream().noneMatch(LinkedTests::conflicts);
  }

  Path folder() {
    return borrowed;
  }

  /** The flags of {@code go test}, which links without symbols only if there is no {@code -o}. */
  List<String> addTo(List<String> flags, GoTool go) {
    List<String> extended =
        new ArrayList<>(TracerFlags.withLinkerFlags(flags, go.flags(), "-s -w"));
    extended.add("-o=" + borrowed + File.separator);
    return extended;
  }

  /**
   * Ends the use of the folder.
   *
   * @param isWhole go has finished its work, so that no binary is half written
   */
  void giveBack(boolean isWhole) {
    try {
      if (isWhole && !Files.exists(kept)) {
        Files.move(borrowed, kept, StandardCopyOption.ATOMIC_MOVE);
      }
      Disk.deleteTree(borrowed);
      deleteOld(kept.getParent());
    } catch (IOException | ToolException | UncheckedIOException ignored) {
      // Another command got there first. The cache is only an aid, and a later command tidies it.
    }
  }

  /** A hidden folder is in use, unless its command was killed. */
  private static void deleteOld(Path root) {
    long longAgo = System.currentTimeMillis() - BinaryCache.KEPT_FOR.toMillis();
    List<Map.Entry<File, Long>> newestFirst =
        filesIn(root)
            .map(folder -> Map.entry(folder, folder.lastModified()))
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .toList();
    int idle = 0;
    for (Map.Entry<File, Long> folder : newestFirst) {
      if (folder.getValue() < longAgo || (!folder.getKey().isHidden() && ++idle > MAX_FOLDERS)) {
        Disk.deleteTree(folder.getKey().toPath());
      }
    }
  }

  /** A file system may forbid running programs. */
  private static boolean isRunnable(Path folder) {
    return filesIn(folder).allMatch(File::canExecute);
  }

  private static Stream<File> filesIn(Path folder) {
    return Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]));
  }

  private static boolean conflicts(String flag) {
    String name = flag.startsWith("-") ? GoFlags.name(flag).replaceFirst("^test\\.", "") : "";
    return CONFLICTS.contains(name) || (name.equals("ldflags") && flag.matches(".*-[sw]=.*"));
  }

  /** Some file systems ignore case. */
  private static String binaryName(String importPath) {
    return GoPackage.executableName(importPath).toLowerCase(Locale.ROOT);
  }
}
