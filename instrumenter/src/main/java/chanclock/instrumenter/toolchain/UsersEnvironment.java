package chanclock.instrumenter.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Map;

/** Undoes what the launcher script has done to the environment. */
final class UsersEnvironment {
  /** The variables whose names the shell drops, such as app.mode: in base 64, and ended by NULs. */
  private static final String DROPPED = "CHANCLOCK_DROPPED_VARIABLES";

  private UsersEnvironment() {}

  static void restore(Map<String, String> environment) {
    // The launcher may have changed the locale, for Java to read file names as UTF-8.
    String locale = System.getProperty("chanclock.usersLocale");
    if (locale != null) {
      environment.compute("LC_ALL", (name, value) -> locale.isEmpty() ? null : locale);
    }
    String dropped = environment.remove(DROPPED);
    if (dropped != null) {
      for (String entry :
          new String(Base64.getMimeDecoder().decode(dropped), UTF_8).split("\0", -1)) {
        int equals = entry.indexOf('=');
        if (equals > 0) {
          environment.put(entry.substring(0, equals), entry.substring(equals + 1));
        }
      }
    }
  }
}
