package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoEnvironment;
import chanclock.instrumenter.toolchain.GoTool;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Builds the type-facts helper with the user's toolchain, whose export data it must read. */
final class FactsHelper {
  private FactsHelper() {}

  static Path binary(GoEnvironment go) {
    Map<String, String> sources = Bundle.files("go/facts");
    String name = go.hostSystem().equals("windows") ? "facts.exe" : "facts";
    Path folder =
        UserCache.entry(
            "facts/" + Fingerprint.of(go.version(), go.hostSystem(), go.hostArch(), sources),
            draft -> {
              sources.forEach((file, text) -> Disk.write(draft.resolve(file), text));
              // GOROOT's own go, since the module may have chosen another than the PATH's.
              String command = Path.of(go.root(), "bin", "go").toString();
              ProcessBuilder build =
                  GoTool.processIn(draft, List.of(command, "build", "-o", name, "."));
              build
                  .environment()
                  .putAll(
                      Map.of(
                          "GOFLAGS", "-buildvcs=false",
                          "GOWORK", "off",
                          "GO111MODULE", "on",
                          "GOTOOLCHAIN", "local",
                          "GOOS", go.hostSystem(),
                          "GOARCH", go.hostArch()));
              GoTool.output(build);
            });
    return folder.resolve(name);
  }
}
