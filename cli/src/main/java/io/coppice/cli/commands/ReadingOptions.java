package io.coppice.cli.commands;

import io.coppice.circuit.format.Demand;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.circuit.format.Undefined;
import io.coppice.cli.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say what a circuit's file means. Every command takes them. */
final class ReadingOptions {
    /** Their place in the help, before the other common options. */
    private static final int PLACE = 45;

    @Option(
            names = "--undefined",
            order = PLACE,
            paramLabel = "0|free",
            converter = Meaning.class,
            description =
                    "Read undriven nets, x, z and $$undef as 0, or as further inputs. Default: refuse what depends on them.")
    private Undefined undefined = Undefined.REFUSE;

    @Option(
            names = "--top",
            order = PLACE + 1,
            paramLabel = "NAME",
            description = "The model or module that is the circuit. For equiv it can be given once for each file.")
    private List<String> tops = new ArrayList<>();

    static final class Meaning implements ITypeConverter<Undefined> {
        @Override
        public Undefined convert(String value) {
            return switch (value.toLowerCase(Locale.ROOT)) {
                case "0" -> Undefined.ZERO;
                case "free" -> Undefined.FREE;
                default -> throw new TypeConversionException("expected 0 or free, not '" + value + "'");
            };
        }
    }

    /** Returns the options for one of a command's circuits. One top for two files need not be in a file with one model. */
    ReadOptions forCircuit(int index, int circuits, Demand demand) {
        ReadOptions options = ReadOptions.defaults().withUndefined(undefined).withDemand(demand);
        if (tops.size() > circuits) {
            throw new UsageException("--top is given more often than there are circuits");
        }
        if (tops.isEmpty()) {
            return options;
        }
        return tops.size() == circuits ? options.withTop(tops.get(index)) : options.withTopIfSeveral(tops.getFirst());
    }
}
