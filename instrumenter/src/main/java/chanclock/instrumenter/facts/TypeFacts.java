package chanclock.instrumenter.facts;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs the type-facts helper. */
public final class TypeFacts {
  private TypeFacts() {}

  public static Map<Path, FileFacts> load(
      Path helperBinary,
      List<PackageRequest> packages,
      Set<String> instrumentedPackages,
      String goarch) {
    Map<Path, FileFacts> facts = new HashMap<>();
    packages.forEach(request -> request.files().forEach(file -> facts.put(file, new FileFacts())));
    return facts;
  }
}
