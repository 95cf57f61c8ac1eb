package chanclock.instrumenter.rewrite;

import chanclock.grammar.Comment;
import chanclock.grammar.GoScanner;
import chanclock.grammar.GoSyntax;
import chanclock.grammar.GoSyntaxException;
import chanclock.instrumenter.facts.Fact;
import chanclock.instrumenter.facts.FileFacts;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Directive;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTreeWalker;

/**
 * Rewrites one Go file. Several threads may rewrite files at once.
 *
 * <p>The file is scanned one declaration at a time, and only those with type facts are parsed.
 * {@link DeclarationRewriter} walks each tree and records {@link Edits} to its tokens, and {@link
 * Printer} applies them. All other bytes are copied as they are.
 */
public final class SourceRewriter {
  /**
   * The ignore comment is also accepted with a space, as ordinary comments have one. A block
   * comment is recorded so that the report can say why it suppresses nothing.
   */
  private static final Pattern DIRECTIVE =
      Pattern.compile("//chanclock:|(// |/\\* ?)chanclock:ignore");

  private final Path file;
  private final SourceText source;
  private final GoScanner scanner;
  private final FileFacts facts;
  private final RewriteOptions options;
  private final String siteBase;
  private final Draft draft;

  private SourceRewriter(Path file, byte[] bytes, FileFacts facts, RewriteOptions options) {
    this.file = file;
    this.source = new SourceText(bytes);
    this.scanner = new GoScanner(bytes);
    this.facts = facts;
    this.options = options;
    Names names = new Names(facts.prefix());
    this.siteBase = names.siteBase(file);
    this.draft =
        new Draft(new FactIndex(facts.facts()), names, new Edits(), new Sites(source, siteBase));
  }

  /**
   * Returns nothing if the file can stay as it is.
   *
   * @throws ToolException with {@code file:line:column: cause} if it cannot be rewritten
   */
  public static Optional<RewrittenFile> rewrite(
      Path file, byte[] source, FileFacts facts, RewriteOptions options) {
    if (!facts.problem().isEmpty()) {
      throw new ToolException(file + ":" + facts.problem());
    }
    // An ignore comment may stand on a caller's line, in a file that has no operation of its own.
    boolean hasDirective =
        DIRECTIVE.matcher(new String(source, StandardCharsets.ISO_8859_1)).find();
    if (facts.facts().isEmpty()
        && options.blankImport().isEmpty()
        && !options.addTestMain()
        && !hasDirective) {
      return Optional.empty();
    }
    CRC32 checksum = new CRC32();
    checksum.update(source);
    if (checksum.getValue() != facts.checksum()) {
      throw new ToolException(file + ":1:1: the file changed while it was being read");
    }
    try {
      return Optional.of(new SourceRewriter(file, source, facts, options).run());
    } catch (GoSyntaxException e) {
      throw new ToolException(file + ":" + e.getMessage(), e);
    }
  }

  private RewrittenFile run() {
    LanguageVersion language = LanguageVersion.of(options.goVersion(), facts.release());
    Token packageName = GoSyntax.parseDeclaration(scanner.nextDeclaration()).packageClause().stop;
    for (List<Token> tokens = scanner.nextDeclaration();
        !tokens.isEmpty();
        tokens = scanner.nextDeclaration()) {
      if (draft.facts().anyAmong(tokens)) {
        ParseTreeWalker.DEFAULT.walk(
            new DeclarationRewriter(draft, language.sharesLoopVariables()),
            GoSyntax.parseDeclaration(tokens));
      }
    }
    String testMain = "";
    if (options.addTestMain()) {
      String testing = draft.names().local("testing");
      addImport(packageName, testing, "testing");
      testMain = EntryPoints.testMain(draft, packageName, testing);
    }
    boolean traced = !draft.sites().all().isEmpty();
    if (traced) {
      addImport(packageName, draft.names().prefix(), options.tracerImport());
    }
    options.blankImport().ifPresent(path -> addImport(packageName, "_", path));

    LineMap lines =
        new LineMap(
            file.toString(),
            source,
            scanner.comments(),
            Optional.ofNullable(file.getParent()).filter(it -> options.resolvesLinePaths()));
    String body =
        Printer.print(draft.edits().applyTo(source), source, lines, options.marksOrigins())
            + testMain;
    if (traced && !language.hasGenerics()) {
      body = BuildConstraint.require(body, LanguageVersion.OLDEST_BY_CONSTRAINT);
    }
    return new RewrittenFile(body, siteBase, draft.sites().all(), directives(), warnings());
  }

  private void addImport(Token packageName, String name, String path) {
    String quoted = '"' + path.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    draft.edits().insertAfter(packageName, "; import " + name + " " + quoted);
  }

  private List<Directive> directives() {
    return scanner.comments().stream()
        .filter(it -> DIRECTIVE.matcher(source.text(it.start(), it.end())).lookingAt())
        .map(this::directive)
        .toList();
  }

  private Directive directive(Comment comment) {
    return Directive.newBuilder()
        .setLine(comment.line())
        .setTargetLine(comment.codeLine())
        .setIsBlockComment(source.hasAt(comment.start(), "/*"))
        .setText(source.text(comment.start(), comment.end()).split(":", 2)[1].stripTrailing())
        .build();
  }

  private List<String> warnings() {
    return facts.facts().stream()
        .filter(fact -> fact.kind() == Fact.Kind.WARNING)
        .map(
            fact ->
                "%s:%s:%s: %s"
                    .formatted(
                        file, source.line(fact.at()), source.column(fact.at()), fact.warning()))
        .toList();
  }
}
