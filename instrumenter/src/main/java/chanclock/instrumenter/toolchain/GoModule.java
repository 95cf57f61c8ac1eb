package chanclock.instrumenter.toolchain;

import com.google.gson.annotations.SerializedName;

/** A module as {@code go list} describes it. Absent fields are null. */
public record GoModule(
    @SerializedName("Path") String path,
    @SerializedName("Version") String version,
    @SerializedName("Main") boolean main,
    @SerializedName("Dir") String directory,
    @SerializedName("GoMod") String moduleFile,
    @SerializedName("GoVersion") String goDirective,
    @SerializedName("Replace") GoModule replacement) {

  /** The user's own code: a main module, or one that a replace line finds in a folder. */
  public boolean isLocal() {
    return main || (replacement != null && replacement.version() == null && directory != null);
  }

  /** Go assumes 1.16 where a module does not say. */
  public String language() {
    return goDirective == null ? "1.16" : goDirective;
  }
}
