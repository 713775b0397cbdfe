package io.coppice.cli.report;

/** How a run ended, as the head of its page says. */
public enum Outcome {
    DONE("done", "done"),
    REFUTED("refuted", "refuted"),
    STOPPED("stopped", "stopped at a limit");

    final String style;
    final String text;

    Outcome(String style, String text) {
        this.style = style;
        this.text = text;
    }
}
