package chanclock.analyzer.predict;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.model.TraceReader;
import chanclock.trace.proto.Site;
import chanclock.trace.proto.SourceFile;
import java.util.function.Consumer;

/** Gives a built trace's sites the facts that the instrumenter would. */
public final class Facts {
  private Facts() {}

  public static Trace add(TraceBuilder run, Consumer<Site.Builder> facts) {
    var message = run.message();
    SourceFile.Builder file = message.getProgram().getFiles(0).toBuilder();
    for (int i = 0; i < file.getSitesCount(); i++) {
      Site.Builder site = file.getSites(i).toBuilder();
      facts.accept(site);
      file.setSites(i, site);
    }
    var program = message.getProgram().toBuilder().setFiles(0, file);
    return TraceReader.read(
        "out.pb", message.toBuilder().setProgram(program).build().toByteArray());
  }
}
