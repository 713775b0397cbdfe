package io.coppice.circuit.internal.format.blif;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.files.FileNames;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Elaboration;
import io.coppice.circuit.internal.format.nets.Hierarchy;
import io.coppice.circuit.internal.format.nets.Network;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Queue;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads BLIF: splits a file, and those that it searches, into models. The circuit is the first that no other uses. */
public final class BlifReader {
    private final SequencedMap<String, BlifModel> models = new LinkedHashMap<>();
    private final Queue<Path> filesToSearch = new ArrayDeque<>();
    private final Set<Path> filesSeen = new HashSet<>();

    private BlifReader() {}

    /** Reads {@code source}, whose {@code path}, if it has one, is what {@code .search} lines are relative to. */
    public static Netlist read(Source source, String name, @Nullable Path path) throws IOException {
        BlifReader reader = new BlifReader();
        reader.readModels(source, name, path);
        if (reader.models.isEmpty() && reader.filesToSearch.isEmpty()) {
            throw source.error("the file holds no model");
        }
        while (!reader.filesToSearch.isEmpty()) {
            Path file = reader.filesToSearch.remove();
            source.options().searchedFiles.accept(file);
            try (InputStream in = Files.newInputStream(file);
                    Source searched = new Source(in, file.toString(), source.options())) {
                reader.readModels(searched, FileNames.stem(file.toString()), file);
            }
        }
        BlifModel top = reader.top(source);
        reader.linkFrom(top);
        Hierarchy.flatten(top.network);
        BlifLatches.disconnectUndrivenClocks(top.network);
        return Elaboration.netlistOf(top.network);
    }

    /** If every model is used by another, the first will turn out to be part of a loop. */
    private BlifModel top(Source source) throws FormatException {
        if (models.isEmpty()) {
            throw source.error("neither the file nor those that it searches hold a model");
        }
        String chosen = source.options().top(models.keySet(), source.file());
        if (chosen != null) {
            return Objects.requireNonNull(models.get(chosen));
        }
        SequencedMap<String, BlifModel> unused =
                Hierarchy.unused(models, model -> model.instances.stream().map(BlifInstance::model));
        unused.values().removeIf(BlifModel::isBlackBox);
        return (unused.isEmpty() ? models : unused).firstEntry().getValue();
    }

    private void linkFrom(BlifModel top) throws FormatException {
        Set<BlifModel> reached = new HashSet<>(Set.of(top));
        Queue<BlifModel> waiting = new ArrayDeque<>(reached);
        while (!waiting.isEmpty()) {
            waiting.remove().link(models).stream().filter(reached::add).forEach(waiting::add);
        }
    }

    private void readModels(Source source, String defaultName, @Nullable Path path) throws IOException {
        BlifLines lines = new BlifLines(source);
        BlifModel model = null;
        boolean anyModel = false;
        while (lines.advance()) {
            if (!lines.isDirective()) {
                throw lines.error("expected a directive such as .names, found " + Text.quote(lines.text()));
            }
            List<String> words = Text.words(lines.text());
            words.set(0, words.get(0).toLowerCase(Locale.ROOT));
            switch (words.get(0)) {
                case ".search" -> search(lines, words, path);
                case ".model" -> {
                    finish(model);
                    model = open(words.size() > 1 ? words.get(1) : defaultName, source, lines);
                    anyModel = true;
                }
                case ".end" -> {
                    finish(model);
                    model = null;
                }
                default -> {
                    if (model == null) {
                        if (anyModel) {
                            throw lines.error(Text.quote(words.get(0)) + " stands after .end, outside a model");
                        }
                        model = open(defaultName, source, lines);
                        anyModel = true;
                    }
                    model.directive(words, lines);
                }
            }
        }
        if (model != null) {
            model.refuseIfCut();
            finish(model);
            source.warn("the file ends without .end");
        }
    }

    private BlifModel open(String name, Source source, BlifLines lines) throws FormatException {
        BlifModel model = new BlifModel(new Network(name, source));
        if (models.putIfAbsent(name, model) != null) {
            throw lines.error("model " + Text.quote(name) + " is defined twice");
        }
        return model;
    }

    private static void finish(@Nullable BlifModel model) throws FormatException {
        if (model != null) {
            model.finish();
        }
    }

    private void search(BlifLines lines, List<String> words, @Nullable Path path) throws IOException {
        if (words.size() != 2) {
            throw lines.error(".search takes one file name");
        }
        if (path == null) {
            throw lines.error(".search works only in a file, since a stream has no folder to search");
        }
        Path file;
        try {
            file = path.resolveSibling(words.get(1));
        } catch (InvalidPathException e) {
            throw lines.error(Text.quote(words.get(1)) + " is no file name");
        }
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw lines.error("cannot read " + Text.quote(words.get(1)) + ", which .search names");
        }
        filesSeen.add(path.toRealPath());
        if (filesSeen.add(file.toRealPath())) {
            filesToSearch.add(file);
        }
    }
}
