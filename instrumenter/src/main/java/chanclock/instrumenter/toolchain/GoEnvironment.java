package chanclock.instrumenter.toolchain;

import com.google.gson.annotations.SerializedName;
import java.nio.file.Path;
import java.util.Optional;

/** What {@code go env} says in the user's folder. */
public record GoEnvironment(
    @SerializedName("GOVERSION") String version,
    @SerializedName("GOROOT") String root,
    @SerializedName("GOMOD") String moduleFile,
    @SerializedName("GOWORK") String workFile,
    @SerializedName("GOFLAGS") String flags,
    @SerializedName("GOMODCACHE") String moduleCache,
    @SerializedName("GOARCH") String arch,
    @SerializedName("GOEXE") String executableSuffix,
    @SerializedName("GOHOSTOS") String hostSystem,
    @SerializedName("GOHOSTARCH") String hostArch) {

  static final String NAMES =
      "GOVERSION GOROOT GOMOD GOWORK GOFLAGS GOMODCACHE GOARCH GOEXE GOHOSTOS GOHOSTARCH";

  /** The enclosing go.mod. Outside a module, go names the null device. */
  public Optional<Path> goMod() {
    return moduleFile.endsWith("go.mod") ? Optional.of(Path.of(moduleFile)) : Optional.empty();
  }

  public Optional<Path> goWork() {
    return workFile.isEmpty() || workFile.equals("off")
        ? Optional.empty()
        : Optional.of(Path.of(workFile));
  }
}
