package io.coppice.cli;

import io.coppice.cli.report.Outcome;

/** The exit codes. */
final class Exit {
    static final int DONE = 0;

    /** The circuits differ, or the property fails. */
    static final int REFUTED = 1;

    static final int BAD_INPUT = 2;
    static final int LIMIT = 3;
    static final int INTERNAL_ERROR = 4;

    private Exit() {}

    static Outcome outcomeOf(int code) {
        return switch (code) {
            case DONE -> Outcome.DONE;
            case REFUTED -> Outcome.REFUTED;
            default -> Outcome.STOPPED;
        };
    }
}
