/** An ANTLR lexer and parser for Go. Start at {@link chanclock.grammar.GoSyntax}. */
package chanclock.grammar;
