package io.coppice.cli;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.verify.VerifyOptions;
import java.io.IOException;
import java.util.concurrent.TimeoutException;

/** A command whose work can be saved and resumed. */
abstract class ResumableCommand extends BuildingCommand {
    final VerifyOptions verifyOptions(Netlist netlist) throws IOException, TimeoutException {
        return VerifyOptions.defaults()
                .withOrder(ordering.initialOrder(this, netlist))
                .withProgress(progress)
                .withWarnings(this::warn);
    }
}
