package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoEnvironment;
import chanclock.instrumenter.toolchain.GoTool;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Builds chanclock's Go programs with the user's toolchain, whose export data and syntax they must
 * read.
 */
final class HelperPrograms {
  private HelperPrograms() {}

  static Path facts(GoEnvironment go) {
    return binary(go, "facts", ".");
  }

  static Path toolExec(GoEnvironment go) {
    return binary(go, "toolexec", "./toolexec");
  }

  static Path linkCache(GoEnvironment go) {
    return binary(go, "linkcache", "./linkcache");
  }

  private static Path binary(GoEnvironment go, String program, String folderOfSource) {
    Map<String, String> sources = Bundle.files("go/facts");
    String name = "bin/" + program + (go.hostSystem().equals("windows") ? ".exe" : "");
    Path folder =
        UserCache.entry(
            program + "/" + Fingerprint.of(go.version(), go.hostSystem(), go.hostArch(), sources),
            draft -> {
              sources.forEach((file, text) -> Disk.write(draft.resolve(file), text));
              // GOROOT's own go, since the module may have chosen another than the PATH's.
              String command = Path.of(go.root(), "bin", "go").toString();
              ProcessBuilder build =
                  GoTool.processIn(draft, List.of(command, "build", "-o", name, folderOfSource));
              build
                  .environment()
                  .putAll(
                      Map.of(
                          "GOFLAGS",
                          "-buildvcs=false",
                          "GOROOT",
                          go.root(),
                          "GOWORK",
                          "off",
                          "GO111MODULE",
                          "on",
                          "GOTOOLCHAIN",
                          "local",
                          "GOOS",
                          go.hostSystem(),
                          "GOARCH",
                          go.hostArch()));
              GoTool.output(build);
            });
    return folder.resolve(name);
  }
}
