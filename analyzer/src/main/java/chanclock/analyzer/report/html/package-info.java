/**
 * The report as one web page. Java gathers the data and embeds it as JSON; the scripts among this
 * package's resources draw it, and put the user's text only into text nodes.
 */
package chanclock.analyzer.report.html;
