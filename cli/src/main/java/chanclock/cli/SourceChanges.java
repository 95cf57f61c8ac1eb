package chanclock.cli;

import chanclock.analyzer.model.Trace;
import chanclock.cli.launch.Shell;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.SourceFile;
import chanclock.trace.proto.Stamp;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Compares the sources with what a trace says of them, so that an old trace gives no all-clear. */
final class SourceChanges {
  private static final int MOST_NAMED = 5;

  private SourceChanges() {}

  /** There are none if the sources are not on this machine. */
  static List<String> warnings(Trace trace) {
    Program program = trace.program();
    File root = new File(program.getRoot());
    List<SourceFile> stamped =
        program.getFilesList().stream().filter(SourceFile::hasStamp).toList();
    if (!root.isDirectory()
        || stamped.stream().noneMatch(it -> resolve(root, it.getPath()).isFile())) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    describe(
            stamped.stream()
                .filter(it -> !matches(resolve(root, it.getPath()), it.getStamp()))
                .map(SourceFile::getPath)
                .toList())
        .ifPresent(
            files ->
                warnings.add(
                    "%s is of older sources, since %s changed after it was built; trace the program again"
                        .formatted(trace.name(), files)));
    if (program.hasInventory()) {
      describe(added(root, program))
          .ifPresent(
              files ->
                  warnings.add(
                      "nothing in %s is traced, since it came after `instrument`; run that and the program again"
                          .formatted(files)));
      boolean hasOtherTags =
          !tags(trace.process().getTags()).equals(tags(program.getInventory().getTags()));
      if (hasOtherTags && program.getInventory().getHasIgnoredFiles()) {
        warnings.add(
            "the program was built with other tags than `instrument` had, so files that they select are not traced; give it --tags "
                + Shell.quote(trace.process().getTags()));
      }
    }
    return warnings;
  }

  /** The Go files that are new in the folders of the user's packages. */
  private static List<String> added(File root, Program program) {
    Set<String> known = new HashSet<>(program.getInventory().getKnownFilesList());
    return known.stream()
        .map(path -> path.substring(0, path.lastIndexOf('/') + 1))
        .distinct()
        .flatMap(
            folder ->
                Stream.of(Objects.requireNonNullElse(resolve(root, folder).list(), new String[0]))
                    .filter(name -> name.matches("[^._].*\\.go"))
                    .map(folder::concat))
        .filter(path -> !known.contains(path))
        .sorted()
        .toList();
  }

  private static boolean matches(File file, Stamp stamp) {
    if (!file.isFile() || file.length() != stamp.getSize()) {
      return false;
    }
    try {
      CRC32 checksum = new CRC32();
      checksum.update(Files.readAllBytes(file.toPath()));
      return (int) checksum.getValue() == stamp.getCrc32();
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static File resolve(File root, String path) {
    return new File(path).isAbsolute() ? new File(path) : new File(root, path);
  }

  private static Set<String> tags(String list) {
    return Stream.of(list.split("[ ,]")).filter(it -> !it.isEmpty()).collect(Collectors.toSet());
  }

  private static Optional<String> describe(List<String> files) {
    String more = files.size() > MOST_NAMED ? " and " + (files.size() - MOST_NAMED) + " more" : "";
    return Optional.of(files.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")) + more)
        .filter(text -> !text.isEmpty());
  }
}
