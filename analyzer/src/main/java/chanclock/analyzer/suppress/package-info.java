/** Takes out of a report what the user already knows: ignore comments, exclusions, a baseline. */
package chanclock.analyzer.suppress;
