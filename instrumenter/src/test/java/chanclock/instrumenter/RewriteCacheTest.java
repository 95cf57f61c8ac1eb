package chanclock.instrumenter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RewriteCacheTest {
  @Test
  void anEditDuringARunIsForgottenOnceItIsUndone(@TempDir Path folder) throws IOException {
    Unit listedBeforeTheEdit = Packages.unit(Packages.compiled(folder, "p", List.of("a.go")));
    Path file = Files.writeString(folder.resolve("a.go"), "package p // edited");
    Files.setLastModifiedTime(file, FileTime.fromMillis(1_000));
    RewriteCache cache = new RewriteCache(folder.resolve("cache"), "settings");
    List<FileResult> results = List.of(Packages.rewritten(file));

    cache.store(listedBeforeTheEdit, results);
    assertThat(cache.load(listedBeforeTheEdit)).hasValue(results);

    Files.writeString(file, "package p");
    assertThat(cache.load(listedBeforeTheEdit)).isEmpty();
  }
}
