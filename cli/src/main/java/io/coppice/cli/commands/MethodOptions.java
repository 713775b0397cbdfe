package io.coppice.cli.commands;

import io.coppice.circuit.verify.Method;
import io.coppice.circuit.verify.VerifyOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The choice among the methods of a check. */
final class MethodOptions {
    @Option(
            names = "--method",
            order = 20,
            split = ",",
            paramLabel = "NAME",
            description =
                    "Use only these methods. Repeatable. equiv has simplification, simulation, sweeping, diagrams and"
                            + " windows; check has simplification, bmc, pdr, forward, backward and abstraction.")
    private List<Method> methods = new ArrayList<>();

    VerifyOptions applyTo(VerifyOptions options) {
        return options.withMethods(methods.toArray(Method[]::new));
    }

    /** Ends a command whose methods have all finished without a verdict. */
    int gaveUp(Subcommand command) {
        return command.limitReached(
                "method", "the methods " + methods + " cannot decide this", "others, or no --method");
    }
}
