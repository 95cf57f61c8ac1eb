package chanclock.instrumenter;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.instrumenter.toolchain.GoTool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes the overlay's go.mod or go.work, if the build needs one. */
record ModuleEdits(Project project, GoTool go) {
  /**
   * @param copies by module: the folder that replaces it
   */
  void addTo(Overlay overlay, Map<String, Path> copies) {
    if (copies.isEmpty() && !project.isReadOnly() && !project.withoutModule()) {
      return;
    }
    Path file = project.goWork().orElse(Path.of(project.host().moduleFile()));
    String text =
        project.withoutModule()
            ? "module %s\ngo %s\n".formatted(project.host().path(), project.host().language())
            : withReplacements(file, copies);
    overlay.replace(file, (text + tracerModule()).getBytes(UTF_8));
  }

  private String withReplacements(Path file, Map<String, Path> copies) {
    List<String> edit =
        new ArrayList<>(List.of(project.goWork().isPresent() ? "work" : "mod", "edit", "-print"));
    copies.keySet().forEach(module -> edit.add("-replace=" + module + "=" + placeholder(module)));
    edit.add(file.toString());
    String text = GoTool.output(go.command(edit));
    for (Map.Entry<String, Path> copy : copies.entrySet()) {
      text = text.replace(placeholder(copy.getKey()), quoted(copy.getValue()));
    }
    return text;
  }

  /** The lines that bring in the tracer, when that lives outside a read-only checkout. */
  private String tracerModule() {
    if (!project.isReadOnly()) {
      return "";
    }
    String folder = quoted(project.home().getParent());
    return project.goWork().isPresent()
        ? "\nuse " + folder + "\n"
        : "\nrequire %s v0.0.0\n\nreplace %s => %s\n"
            .formatted(Project.OUTSIDE_MODULE, Project.OUTSIDE_MODULE, folder);
  }

  /**
   * A placeholder for the copy's path, whose @ {@code go work edit} would read as the start of a
   * version.
   */
  private static String placeholder(String module) {
    return "./chanclock-" + Fingerprint.of(module);
  }

  private static String quoted(Path folder) {
    return '"' + Disk.slashes(folder).replace("\"", "\\\"") + '"';
  }
}
