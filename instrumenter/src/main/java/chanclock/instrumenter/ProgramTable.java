package chanclock.instrumenter;

import chanclock.instrumenter.rewrite.RewrittenFile;
import chanclock.trace.proto.Inventory;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.SourceFile;
import chanclock.trace.proto.Stamp;
import java.io.File;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Numbers the sites of all files, and writes the table that every trace will carry. */
final class ProgramTable {
  private final Project project;
  private final Program.Builder program = Program.newBuilder();
  private final Inventory.Builder inventory = Inventory.newBuilder();
  private int nextSite = 1;

  private ProgramTable(Project project) {
    this.project = project;
    program.setRoot(project.root().toString());
  }

  /** For a program that the user builds later, perhaps after an edit. */
  static ProgramTable byHand(Project project, String tags) {
    ProgramTable table = new ProgramTable(project);
    table.program.setInventory(table.inventory.setTags(tags));
    return table;
  }

  /** For a program that chanclock builds at once. */
  static ProgramTable built(Project project, boolean isStandalone) {
    ProgramTable table = new ProgramTable(project);
    table.program.setLaunched(!isStandalone).setStandalone(isStandalone);
    return table;
  }

  void addToInventory(Unit unit) {
    if (unit.own()) {
      File folder = new File(unit.source().directory());
      Stream.of(Objects.requireNonNullElse(folder.list(), new String[0]))
          .filter(name -> name.endsWith(".go"))
          .sorted()
          .map(name -> project.display(folder.toPath().resolve(name)))
          .forEach(inventory::addKnownFiles);
      if (!unit.source().ignoredFiles().isEmpty()) {
        inventory.setHasIgnoredFiles(true);
      }
    }
  }

  /** Adds a file to the table, and returns the number of its first site. */
  int add(Unit unit, FileResult result) {
    int firstSite = nextSite;
    SourceFile.Builder entry =
        SourceFile.newBuilder()
            .setPath(project.display(result.file()))
            .setPackagePath(unit.source().importPath())
            .setDependency(!unit.own())
            .setFirstSite(firstSite);
    if (result.rewritten().isPresent()) {
      RewrittenFile rewritten = result.rewritten().get();
      entry.addAllSites(rewritten.sites()).addAllDirectives(rewritten.directives());
      nextSite += rewritten.sites().size();
    }
    // By hand, a file with nothing to trace is stamped too: an edit may add an operation to it.
    if (unit.own() && (program.hasInventory() || result.rewritten().isPresent())) {
      entry.setStamp(stamp(result.file()));
    }
    if (entry.hasStamp() || result.rewritten().isPresent()) {
      program.addFiles(entry);
    }
    return firstSite;
  }

  Program build(List<String> warnings) {
    if (program.hasInventory()) {
      program.setInventory(inventory);
    }
    return program.clone().addAllWarnings(warnings).build();
  }

  static String goSource(Program program) {
    byte[] table = program.toByteArray();
    StringBuilder literal = new StringBuilder();
    for (byte b : table) {
      if (b >= ' ' && b <= '~' && b != '"' && b != '\\') {
        literal.append((char) b);
      } else {
        HexFormat.of().toHexDigits(literal.append("\\x"), b);
      }
    }
    return """
    package program

    import _ "unsafe"

    //go:linkname table chanclock.programTable
    var table = "%s"
    """
        .formatted(literal);
  }

  /** A time would make go link again after a mere touch, and only a build by hand uses it. */
  private Stamp stamp(Path file) {
    long modified = program.hasInventory() ? file.toFile().lastModified() : 0;
    byte[] content = Disk.read(file);
    CRC32 checksum = new CRC32();
    checksum.update(content);
    return Stamp.newBuilder()
        .setSize(content.length)
        .setModifiedMillis(modified)
        .setCrc32((int) checksum.getValue())
        .build();
  }
}
