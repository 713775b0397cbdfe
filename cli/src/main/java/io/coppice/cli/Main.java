package io.coppice.cli;

import io.coppice.api.BddManager;
import io.coppice.cli.commands.BuildCommand;
import io.coppice.cli.commands.CheckCommand;
import io.coppice.cli.commands.ConvertCommand;
import io.coppice.cli.commands.CountCommand;
import io.coppice.cli.commands.DsdCommand;
import io.coppice.cli.commands.EquivCommand;
import io.coppice.cli.commands.FeaturesCommand;
import io.coppice.cli.commands.MlddCommand;
import io.coppice.cli.commands.PartitionCommand;
import io.coppice.cli.commands.PrimesCommand;
import io.coppice.cli.commands.ReachCommand;
import io.coppice.cli.commands.SampleCommand;
import io.coppice.cli.commands.SplitCommand;
import io.coppice.cli.commands.Subcommand;
import io.coppice.cli.commands.SynthCommand;
import io.coppice.cli.text.Layout;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the command. */
@Command(
        name = "coppice",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        usageHelpWidth = 100,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Builds and questions the binary decision diagrams of circuits.",
        footer = {
            "%nExample:",
            "  coppice build examples/multiplier.bench --count",
            "%nEach command has its own --help."
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:done; the circuits are equivalent; the property holds",
            "1:the circuits differ; the property fails",
            "2:bad usage or bad input",
            "3:a limit on memory, time or depth was reached",
            "4:an internal error"
        })
public final class Main {
    private Main() {}

    /** Runs the command and exits with its code. */
    public static void main(String[] arguments) {
        int code = Exit.INTERNAL_ERROR; // never the JVM's own 1, which would read as a verdict
        try {
            Thread.ofPlatform().daemon().name("coppice-heap").start(HeapKeeper::watch);
            code = runOnStandardStreams(arguments);
        } finally {
            if (code != Exit.DONE) { // exit looks for a logger in every jar, and all other threads are daemons
                System.exit(code);
            }
        }
    }

    static int runOnStandardStreams(String[] arguments) {
        Thread.ofPlatform().daemon().start(Main::linkEngine);
        tunePicocli();
        return run(new StandardStream(FileDescriptor.out), new StandardStream(FileDescriptor.err), arguments);
    }

    /** The first manager links the C library, which can overlap with parsing. */
    private static void linkEngine() {
        try {
            BddManager.create().close();
        } catch (RuntimeException | LinkageError unusable) {
            // The command's own manager meets the same, and reports it.
        }
    }

    /** Keeps picocli from looking for Groovy in every jar, and from loading types that no option has. */
    private static void tunePicocli() {
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    }

    static int run(PrintWriter out, PrintWriter err, String... typed) {
        return run(RunSite.LOCAL, out, err, typed);
    }

    /** Runs the command, and returns its exit code. */
    public static int run(RunSite site, PrintWriter out, PrintWriter err, String... typed) {
        String[] arguments = withHelpAsOption(typed);
        try {
            CommandLine commandLine = commandLine(arguments);
            commandLine
                    .getSubcommands()
                    .values()
                    .forEach(each -> each.<Subcommand>getCommand().runAt(site));
            int code = commandLine
                    .registerConverter(Path.class, name -> localFile(site, name))
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((e, unused) -> badUsage(e, arguments))
                    .setExecutionExceptionHandler((e, command, parsed) -> internalError(err, e))
                    .execute(arguments);
            if (out.checkError()) {
                String cause = out instanceof StandardStream stream ? ": " + stream.causeOfError() : "";
                err.println("coppice: the result could not be written to standard output" + cause);
                return Exit.BAD_INPUT;
            }
            return code;
        } catch (RuntimeException | Error e) {
            return internalError(err, e);
        } finally {
            err.flush();
        }
    }

    /** People also ask with {@code help} and {@code help COMMAND}. */
    private static String[] withHelpAsOption(String[] arguments) {
        if (arguments.length == 0 || !arguments[0].equals("help")) {
            return arguments;
        }
        return arguments.length == 1 ? new String[] {"--help"} : new String[] {arguments[1], "--help"};
    }

    /** Sets up only the command that is asked for, since each takes milliseconds. */
    static CommandLine commandLine(String... arguments) {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("build", BuildCommand::new);
        commands.put("convert", ConvertCommand::new);
        commands.put("count", CountCommand::new);
        commands.put("features", FeaturesCommand::new);
        commands.put("sample", SampleCommand::new);
        commands.put("partition", PartitionCommand::new);
        commands.put("equiv", EquivCommand::new);
        commands.put("reach", ReachCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("primes", PrimesCommand::new);
        commands.put("dsd", DsdCommand::new);
        commands.put("synth", SynthCommand::new);
        commands.put("mldd", MlddCommand::new);
        commands.put("split", SplitCommand::new);
        if (arguments.length > 0 && commands.containsKey(arguments[0])) {
            commands.keySet().removeIf(name -> !name.equals(arguments[0]));
        }
        CommandLine commandLine = new CommandLine(new Main());
        commands.forEach((name, command) -> commandLine.addSubcommand(name, command.get()));
        return commandLine;
    }

    private static Path localFile(RunSite site, String name) {
        try {
            return site.localFile(name);
        } catch (IOException | IllegalArgumentException e) {
            throw new TypeConversionException(name + ": " + e.getMessage());
        }
    }

    private static int badUsage(ParameterException e, String[] arguments) {
        CommandLine command = e.getCommandLine();
        PrintWriter err = command.getErr();
        Results.printRefusal(List.of(arguments), String.valueOf(e.getMessage()), command.getOut());
        if (command.getParent() == null && !(e instanceof UnmatchedArgumentException)) {
            command.usage(err); // someone who names no command wants to see which there are
        }
        if (command.getParent() == null
                && e instanceof UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()) {
            err.println("coppice: there is no command '"
                    + Layout.printable(unmatched.getUnmatched().getFirst()) + "'. The commands are "
                    + String.join(", ", command.getSubcommands().keySet()) + ".");
        } else {
            err.println("coppice: " + Layout.printable(String.valueOf(e.getMessage())));
            UnmatchedArgumentException.printSuggestions(e, err);
        }
        err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return Exit.BAD_INPUT;
    }

    private static int internalError(PrintWriter err, Throwable e) {
        err.println("coppice: internal error. Please report it, with the input and the lines below.");
        e.printStackTrace(err);
        return Exit.INTERNAL_ERROR;
    }
}
